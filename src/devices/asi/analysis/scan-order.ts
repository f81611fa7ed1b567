/** One block reads another. */
export interface Feed {
  from: string;
  to: string;
}

/** A controller's blocks as its scan meets them. */
export interface Program {
  /** Every block, in the order of calculation. */
  order: readonly string[];
  feeds: readonly Feed[];
}

/** The seconds that the order of calculation adds between two blocks, by the quickest path and by the slowest. */
interface Delay {
  from: string;
  to: string;
  least: number;
  most: number;
}

export interface Renumbering {
  /** From each block that moves to the place that it takes. */
  moves: Map<string, string>;
  /** The late feeds that are then on time. */
  fixed: Feed[];
  /** The late feeds that could be fixed, but that the program's behaviour may rest on. */
  kept: Feed[];
}

/** Tells whether a feed brings last second's value, because its source is calculated after its reader. */
export function lateness(order: readonly string[]): (feed: Feed) => boolean {
  const position = positions(order);
  return ({ from, to }) => position.get(from)! >= position.get(to)!;
}

/** From each of `inputs` to each of `outputs` that it reaches. No path goes round a loop. */
export function delays(program: Program, inputs: readonly string[], outputs: readonly string[]): Delay[] {
  const isLate = lateness(program.order);
  const readers = neighbours(program.feeds, 'from', 'to');
  return inputs.flatMap((input) => {
    const reached = finishOrder([input], readers).reverse();
    const position = positions(reached);
    const least = new Map([[input, 0]]);
    const most = new Map([[input, 0]]);
    for (const from of reached) {
      for (const to of readers(from)) {
        if (position.get(to)! <= position.get(from)!) continue;
        const cost = Number(isLate({ from, to }));
        least.set(to, Math.min(least.get(to) ?? Infinity, least.get(from)! + cost));
        most.set(to, Math.max(most.get(to) ?? 0, most.get(from)! + cost));
      }
    }
    return outputs
      .filter((output) => least.has(output))
      .map((to) => ({ from: input, to, least: least.get(to)!, most: most.get(to)! }));
  });
}

/**
 * Swaps blocks of one kind so that each is calculated after what it reads. `kindOf` is undefined for a block that must
 * stay. Blocks in a loop keep their order, as does a block that compares a signal with a late copy of it.
 */
export function renumber(program: Program, kindOf: (block: string) => string | undefined): Renumbering {
  const isLate = lateness(program.order);
  const position = positions(program.order);
  const alike = ({ from, to }: Feed): boolean => kindOf(from) !== undefined && kindOf(from) === kindOf(to);
  const loopOf = loops({ ...program, feeds: [...program.feeds, ...edgeDetectors(program, isLate)] });
  const looped = ({ from, to }: Feed): boolean => loopOf.get(from) === loopOf.get(to);

  const feeds = program.feeds.filter((feed) => alike(feed) && feed.from !== feed.to);
  const wanted = feeds.map((feed) => (looped(feed) && isLate(feed) ? { from: feed.to, to: feed.from } : feed));
  const before = neighbours(wanted, 'to', 'from');
  const joined = neighbours([...feeds, ...feeds.map(({ from, to }) => ({ from: to, to: from }))], 'from', 'to');
  const fixed = feeds.filter((feed) => isLate(feed) && !looped(feed));

  // Only blocks that are wired to a late one change places, and only with each other.
  const moves = new Map<string, string>();
  const done = new Set<string>();
  for (const { from } of fixed) {
    if (done.has(from)) continue;
    const places = finishOrder([from], joined).sort((a, b) => position.get(a)! - position.get(b)!);
    finishOrder(places, before).forEach((block, index) => {
      done.add(block);
      if (block !== places[index]) moves.set(block, places[index]!);
    });
  }
  return { moves, fixed, kept: program.feeds.filter((feed) => alike(feed) && isLate(feed) && looped(feed)) };
}

/** A block that reads a signal and also a late copy of it finds edges. Such a feed is closed into a loop to keep it. */
function edgeDetectors({ feeds }: Program, isLate: (feed: Feed) => boolean): Feed[] {
  const sources = neighbours(feeds, 'to', 'from');
  const readers = neighbours(feeds, 'from', 'to');
  return feeds.filter(isLate).flatMap(({ from, to }) => {
    const upstream = new Set(finishOrder([from], sources));
    const compares = (block: string, copy: string): boolean =>
      sources(block).some((source) => source !== copy && upstream.has(source));
    return compares(to, from) || readers(to).some((reader) => compares(reader, to)) ? [{ from: to, to: from }] : [];
  });
}

/** Kosaraju's algorithm: gives the blocks of each loop one leader. */
function loops({ order, feeds }: Program): Map<string, string> {
  const sources = neighbours(feeds, 'to', 'from');
  const leaders = new Map<string, string>();
  const unclaimed = (block: string): string[] => sources(block).filter((source) => !leaders.has(source));
  for (const leader of finishOrder(order, neighbours(feeds, 'from', 'to')).reverse())
    if (!leaders.has(leader)) for (const member of finishOrder([leader], unclaimed)) leaders.set(member, leader);
  return leaders;
}

/** Depth first: each block comes after all that `next` leads to from it, loops aside. */
function finishOrder(starts: readonly string[], next: (block: string) => string[]): string[] {
  const seen = new Set<string>();
  const finished: string[] = [];
  const visit = (block: string): void => {
    if (seen.has(block)) return;
    seen.add(block);
    next(block).forEach(visit);
    finished.push(block);
  };
  starts.forEach(visit);
  return finished;
}

function neighbours(feeds: readonly Feed[], key: keyof Feed, other: keyof Feed): (block: string) => string[] {
  const lists = new Map<string, string[]>();
  for (const feed of feeds) lists.set(feed[key], [...(lists.get(feed[key]) ?? []), feed[other]]);
  return (block) => lists.get(block) ?? [];
}

function positions(order: readonly string[]): Map<string, number> {
  return new Map(order.map((block, index) => [block, index]));
}
