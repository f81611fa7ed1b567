// Which signals get a name and sentences of their own. All others are spelt out where they are read.
import { fixedValue } from '../../core/neutral/build';
import type { Signal } from '../../core/neutral/signal';
import { holdersIn, loopsAmong, tellingLags } from './feedback';
import { isBlock, isFlag, isLeaf, type Graph, type Named } from './graph';
import type { Points } from './points';

/** The most tests that are spelt out in place of a name: the user's, or one that tells nothing. */
const MOST_TESTS = { named: 4, unnamed: 8 };

export class Outline {
  /** They cut the loops of gates. */
  readonly holders = new Set<Signal>();
  /** The `previous` signals whose lag is put into words. */
  readonly lags = new Set<Signal>();

  private readonly inLoops = new Set<Signal>();
  private readonly terms = new Map<Signal, boolean>();
  private readonly weights = new Map<Signal, number>();

  /** `roots` are what is to be described. */
  constructor(
    readonly graph: Graph,
    private readonly points: Points,
    private readonly roots: ReadonlySet<Signal>,
  ) {
    graph.link(roots);
    const signals = new Set(graph.readers.keys());
    const loops = loopsAmong(graph, signals);
    for (const loop of loops) {
      for (const member of loop) this.inLoops.add(member);
      for (const holder of holdersIn(graph, loop, roots)) this.holders.add(holder);
    }
    const tops = new Set([...roots, ...this.holders, ...[...signals].filter(isBlock)]);
    for (const top of tops) for (const lag of tellingLags(graph, top, this.holders)) this.lags.add(lag);
    // A loop that runs through another's sentences shows its memory only by its lags.
    for (const loop of loops)
      if (loop.some((member) => !this.holders.has(member) && this.isTerm(member)))
        for (const member of loop) if (member.kind === 'previous') this.lags.add(member);
  }

  isTerm(signal: Signal): boolean {
    if (!this.terms.has(signal)) this.terms.set(signal, this.decide(signal));
    return this.terms.get(signal)!;
  }

  /** What a term's sentences begin with, past the points that only pass it on. */
  headOf(signal: Signal): Signal {
    const passes = signal.kind === 'point' || (signal.kind === 'previous' && !this.lags.has(signal));
    const [inner] = passes ? this.graph.sourcesOf(signal) : [];
    return inner && this.isAbsorbed(inner) ? this.headOf(inner) : signal;
  }

  /** Its one reader does nothing but pass it on, so it is said in that reader's name. */
  isAbsorbed(signal: Signal): boolean {
    const { graph } = this;
    const [reader, second] = graph.readers.get(signal) ?? [];
    if (!reader || second || this.roots.has(signal) || this.holders.has(signal)) return false;
    if (signal.kind === 'point' && (!isFlag(signal) || this.keepsItsName(signal))) return false;
    switch (reader.kind) {
      case 'point':
      case 'sampled':
      case 'minimumTimes':
        return true;
      case 'proof':
        return reader.gives === 'output' && graph.see(reader.request) === signal;
      case 'loop':
        return signal.kind === 'setpoint';
      case 'previous':
        return !this.lags.has(reader) && this.isAbsorbed(reader);
      case 'not':
        return ['delay', 'pulse', 'hysteresis'].includes(signal.kind) && this.isAbsorbed(reader);
      default:
        return false;
    }
  }

  private decide(signal: Signal): boolean {
    if (this.roots.has(signal) || this.holders.has(signal)) return true;
    if (isLeaf(signal) || this.isAbsorbed(signal)) return false;
    if (this.takesSentences(signal)) return true;
    if (signal.kind === 'point') return this.deservesItsName(signal);
    const isShared = this.usesOf(signal) > 1 && !passesOn(signal);
    return isShared && (signal.kind === 'convert' || this.weightWithin(signal) > MOST_TESTS.unnamed);
  }

  private deservesItsName(point: Named): boolean {
    const contents = this.graph.contentsOf(point);
    if (contents.kind === 'constant') return false;
    if (this.keepsItsName(point)) return true;
    if (!isFlag(point)) return !this.isMereCopy(point, contents);
    const weight = this.weightWithin(point);
    if (this.inLoops.has(point)) return weight > MOST_TESTS.unnamed;
    if (this.usesOf(point) > 1) return weight > 1;
    return weight > MOST_TESTS[this.points.hasName(point.address) ? 'named' : 'unnamed'];
  }

  private keepsItsName(point: Named): boolean {
    return this.points.isOutput(point.address) || point.value.kind === 'startUp';
  }

  /** Or an inner working, such as the status of a pair of relays, whose few values are all tested for. */
  private isMereCopy(point: Named, contents: Signal): boolean {
    if (contents.kind === 'point') return this.points.haveSameScale(point.address, contents.address);
    const isTested = this.graph.readers.get(point)!.every(({ kind }) => kind === 'compare');
    return contents.kind === 'select' && isTested && !this.points.isMainValue(point.address);
  }

  private takesSentences(signal: Signal): boolean {
    const head = this.headOf(signal);
    if (isBlock(head) || head.kind === 'sampled') return true;
    return head !== signal && head.kind === 'not' && this.isAbsorbed(this.graph.sourcesOf(head)[0]!);
  }

  /** What changes is said more easily of a name, so an edge counts twice. */
  private usesOf(signal: Signal): number {
    const usesBy = (reader: Signal): number => {
      if (reader.kind === 'edge' || this.lags.has(reader)) return 2;
      return passesOn(reader) && !this.holders.has(reader) ? this.usesOf(reader) : 1;
    };
    return this.graph.readers.get(signal)?.reduce((sum, reader) => sum + usesBy(reader), 0) ?? 0;
  }

  /** About how many tests it takes to spell it out. */
  private weightWithin(signal: Signal): number {
    if (!this.weights.has(signal)) {
      const weightOf = (source: Signal): number => {
        if (isLeaf(source)) return Number(fixedValue(source) === undefined);
        return isBlock(source) || this.isTerm(source) ? 1 : this.weightWithin(source);
      };
      const weights = this.graph.sourcesOf(signal).map(weightOf);
      // A choice is spelt out both ways.
      const again = signal.kind === 'select' ? weights[0]! : 0;
      this.weights.set(
        signal,
        weights.reduce((sum, weight) => sum + weight, again),
      );
    }
    return this.weights.get(signal)!;
  }
}

function passesOn({ kind }: Signal): boolean {
  return kind === 'previous' || kind === 'not';
}
