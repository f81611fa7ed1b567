// A replay that can be asked about afterwards, in bounded memory. It keeps snapshots of the simulation, and for any
// moment runs on from the nearest, with the log's blocks read again.
import type { Address } from '../../core/address';
import type { Range, Series } from '../../core/sample';
import { countUpTo } from '../../core/sorted';
import { HOUR } from '../../core/time';
import { valueIn, type Block, type LogTime, type RereadableLog } from '../../logs/log';
import type { Project } from '../../project/project';
import { Run } from '../../sim/run';
import { plottable, Track } from '../../sim/track';
import { why, type Reason } from '../why';
import { planOf, type Plan } from './columns';
import { ReplaySimulation, type Alignment, type ReplaySnapshot } from './simulation';
import { replay, type Observer } from './replay';
import type { ReplayResult, Verdict } from './result';

const MOST_CHECKPOINTS = 64;
/** How far back "Why?" knows when a cause last changed, at least; and how far on one run of it reaches. */
const LOOKS_BACK = 6 * HOUR;
const LOOKS_ON = HOUR;
/** A chart of no more than this share of the log is simulated again, if its samples were thinned. */
const DETAIL = 1 / 8;

export interface Explanation {
  reason: Reason;
  /** Whether the unit agreed. `unlisted`: it is in no disagreement, and whether it was judged is no longer known. */
  verdict: Verdict | 'unlisted' | 'given' | 'not logged';
}

interface Checkpoint {
  snapshot: ReplaySnapshot;
  block: number;
  rows: number;
}

/** A run of some hours, with the time of each row in the log and in the run. */
interface Stretch extends Range {
  run: Run;
  rows: LogTime[];
  moments: number[];
}

type SeeRow = (block: Block, row: number) => void;

export class KeptReplay {
  private checkpoints: Checkpoint[] = [];
  private blocks = 0;
  /** By the number of rows that came before them. */
  private readonly alignments = new Map<number, Alignment[]>();
  private readonly plan: Plan;
  /** In the order of the plan's compared points. */
  private readonly simulated: Track[];
  private readonly verdicts: Track[];
  private stretch: Stretch | undefined;
  private result: ReplayResult | undefined;

  constructor(
    private readonly project: Project,
    private readonly log: RereadableLog,
  ) {
    this.plan = planOf(project, log.addresses);
    this.simulated = this.plan.compared.map(() => new Track());
    this.verdicts = this.plan.compared.map(() => new Track());
  }

  async run(tolerance: number, onProgress: (time: LogTime) => void): Promise<ReplayResult> {
    const { simulated, verdicts, alignments } = this;
    let stride = 1;
    const observer: Observer = {
      block: (feed, rows) => {
        if (this.blocks % stride === 0) this.checkpoints.push({ snapshot: feed.snapshot(), block: this.blocks, rows });
        if (this.checkpoints.length > MOST_CHECKPOINTS) {
          stride *= 2;
          this.checkpoints = this.checkpoints.filter(({ block }) => block % stride === 0);
        }
        this.blocks++;
        onProgress(feed.time);
      },
      row: (time, judges) =>
        judges.forEach((judge, at) => {
          simulated[at]!.record(time, Number.isNaN(judge.loggedNow) ? NaN : judge.simulatedNow);
          verdicts[at]!.record(time, Number(judge.verdict === 'agrees'));
        }),
      aligned: (alignment, rows) => alignments.set(rows, [...(alignments.get(rows) ?? []), alignment]),
    };
    return (this.result = await replay(this.project, this.log, { tolerance, observer }));
  }

  /** A compared point's simulated values, by the log's time. Where the log has a gap, so do they. */
  async history(address: Address, range: Range, limit: number): Promise<Series> {
    const index = this.indexOf(address);
    const { from, to } = this.result!;
    const seriesOf = (track = new Track()): Series => track.series(range.from, Math.min(range.to, to), limit);
    const track = this.simulated[index];
    if (!track || track.isExactAt(range.from) || range.to - range.from > DETAIL * (to - from)) return seriesOf(track);
    const detail = new Track();
    const { at, column } = this.plan.compared[index]!;
    await this.runAgain(range, (feed) => {
      const read = feed.site.probe(address);
      return ({ columns }, row) =>
        detail.record(
          feed.time,
          valueIn(columns[column]!, row) === undefined ? NaN : plottable(read(), at.point.format),
        );
    });
    return seriesOf(detail);
  }

  /** Explains the simulated value, in the row that holds at that time. */
  async why(address: Address, time: LogTime): Promise<Explanation> {
    const { stretch: last } = this;
    const stretch = last && last.from <= time && time <= last.to ? last : await this.stretchAt(time);
    const { run, rows, moments } = stretch;
    run.rewind(moments[Math.max(countUpTo(rows, time) - 1, 0)]!);
    const reason = why(run, address);
    this.reword(reason, stretch);
    return { reason, verdict: this.verdictAt(reason.address ?? address, time) };
  }

  private verdictAt(address: Address, time: LogTime): Explanation['verdict'] {
    const track = this.verdicts[this.indexOf(address)];
    if (!track) return this.isGiven(address) ? 'given' : 'not logged';
    if (this.result!.disagreements.some((each) => each.address === address && each.from <= time && time < each.to))
      return 'differs';
    if (!track.isExactAt(time)) return 'unlisted';
    return time < this.result!.to && track.series(time, time, 1).values[0] ? 'agrees' : 'unjudged';
  }

  /** The chain ends at the log. How replay gives a value to the simulation is no cause. */
  private reword(reason: Reason, stretch: Stretch): void {
    const { address = '', changedAfter } = reason;
    // A change is dated by the first row that shows it.
    if (changedAfter !== undefined)
      reason.changedAt! += stretch.moments[countUpTo(stretch.moments, changedAfter - 1)]! - changedAfter;
    const statement = (note: string): Reason[] => [{ note, causes: [] }];
    if (this.isGiven(address)) {
      reason.causes = statement('From the log');
      if (reason.sample) reason.sample.forced = false;
    } else if (this.result!.scores.some(({ missing }) => missing.includes(address)))
      reason.causes = statement('It is not in the log, so this value is only assumed');
    else for (const cause of reason.causes) this.reword(cause, stretch);
  }

  private async stretchAt(time: LogTime): Promise<Stretch> {
    const stretch = { from: time - LOOKS_ON, to: time + LOOKS_ON, rows: [] as number[], moments: [] as number[] };
    const from = stretch.from - LOOKS_BACK;
    const { run } = await this.runAgain({ from, to: stretch.to }, (feed) => {
      feed.run = new Run(feed.site);
      return () => {
        stretch.rows.push(feed.time);
        stretch.moments.push(feed.site.now);
      };
    });
    return (this.stretch = { ...stretch, run: run! });
  }

  /** `begin` is called at the last row before the range. What it returns is called then, and after each later row. */
  private async runAgain({ from, to }: Range, begin: (feed: ReplaySimulation) => SeeRow): Promise<ReplaySimulation> {
    const checkpoint = this.checkpoints.findLast(({ snapshot }) => snapshot.time < from) ?? this.checkpoints[0]!;
    const feed = ReplaySimulation.resume(checkpoint.snapshot, this.plan.given);
    let { rows } = checkpoint;
    let seen: SeeRow | undefined;
    const before = await this.log.blockAt(Math.max(checkpoint.block - 1, 0));
    let last: Parameters<SeeRow> = [before, checkpoint.block > 0 ? before.times.length - 1 : 0];
    const take = (block: Block): boolean =>
      block.times.every((time, row) => {
        if (!seen && time > from) (seen = begin(feed))(...last);
        if (time > to) return false;
        feed.take(block, row);
        last = [block, row];
        seen?.(block, row);
        for (const alignment of this.alignments.get(++rows) ?? []) feed.align(alignment);
        return true;
      });
    for (let block = checkpoint.block; block < this.blocks; block++) if (!take(await this.log.blockAt(block))) break;
    if (!seen) begin(feed)(...last);
    return feed;
  }

  private indexOf(address: Address): number {
    return this.plan.compared.findIndex(({ at }) => at.address === address);
  }

  private isGiven(address: Address): boolean {
    return this.plan.given.some(({ at, terminal }) => at.address === address || terminal === address);
  }
}
