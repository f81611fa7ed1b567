import type { Address } from '../core/address';
import { InputError } from '../core/errors';
import type { Value } from '../core/value';
import { survivors } from '../project/disuse';
import { findPoint } from '../project/points';
import type { Expected, Project } from '../project/project';
import { runningValue } from '../sim/recount';
import type { Run } from '../sim/run';
import { expectationFor } from '../studies/expected';
import { recordable, type Mark, type RecordedRun } from '../studies/recorded-run';

/** A run's journal already holds all that was done since power-up, so a recording adds only what must hold. */
export class Recording {
  /** Each with the version whose address it has. */
  private marks: { mark: Mark; project: Project }[] = [];

  constructor(private readonly run: Run) {}

  /** What these points hold at the moment shown. */
  present(addresses: readonly Address[]): Mark[] {
    const { site, project, intoSite } = this.run;
    const after = this.journal().length;
    return addresses.flatMap((address) => {
      const found = findPoint(site.project, intoSite(address) ?? '');
      if (!found) return [];
      const value = runningValue(site.project, project, found.address, site.probe(found.address)());
      return { time: site.now, after, address, expected: expectationFor(found.point, value) };
    });
  }

  mark(address: Address): void {
    for (const mark of this.present([address])) this.marks.push({ mark, project: this.run.project });
  }

  /** Call after a change, which may have replaced the future that some marks were made in. */
  forgetFuture(): void {
    this.marks = this.marks.filter(({ mark }) => mark.time <= this.run.latest);
  }

  /** The run up to the moment shown. */
  recordedRun(): RecordedRun {
    const { project: newest, site } = this.run;
    const marks = this.marks.flatMap(({ mark, project }) => {
      const address = survivors(project, newest)(mark.address);
      const carried = <V>(end: V): V | Value =>
        typeof end === 'number' ? runningValue(project, newest, mark.address, end) : end;
      const { expected: was } = mark;
      const expected: Expected = Array.isArray(was) ? [carried(was[0]), carried(was[1])] : carried(was);
      return address === undefined ? [] : { ...mark, address, expected };
    });
    const journal = this.journal().map((entry) => recordable(entry, newest));
    return { journal, marks, now: site.now, clock: site.clock };
  }

  private journal(): NonNullable<Run['past']> {
    const { past } = this.run;
    if (past) return past;
    throw new InputError('This run is too long to record: its beginning is forgotten. Start again from power-up.');
  }
}
