import { formatLocalTime } from '../../core/time';
import type { SampledRow } from '../../link/logging/sampler';
import { describeSlowness } from '../../logs/rate';
import { oneLine } from '../files';

/** Tells on standard error what goes wrong while a log runs, and comes right. It runs for days, so it repeats little. */
export class ProblemReporter {
  rows = 0;
  hasValues = false;
  private readonly lostUnits = new Set<string>();
  private readonly toldPoints = new Set<string>();
  private toldStep = 0;

  constructor(private readonly every: number) {}

  hear({ stamp, values, problems, slowedTo = 0 }: SampledRow): void {
    const say = (text: string): void =>
      console.error(oneLine(`${formatLocalTime(stamp.clock).slice(0, 19).replace('T', ' ')}  ${text}.`));
    this.rows++;
    this.hasValues ||= values.some((value) => value !== undefined);
    for (const id of this.lostUnits) {
      if (Object.hasOwn(problems, id)) continue;
      this.lostUnits.delete(id);
      say(`${id} is answering again`);
    }
    for (const [subject, problem] of Object.entries(problems)) {
      const told = subject.includes('/') ? this.toldPoints : this.lostUnits;
      if (!told.has(subject)) say(`${subject}: ${problem}`);
      told.add(subject);
    }
    if (slowedTo <= 1.5 * this.toldStep) return;
    this.toldStep = slowedTo;
    say(describeSlowness(this.every, slowedTo));
  }
}
