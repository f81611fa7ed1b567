// Where a controller's inputs come from, and where its outputs go: terminals, wires and networks.
import { splitAddress, type Address } from '../../core/address';
import type { Signal } from '../../core/neutral/signal';
import { familyOf } from '../../devices/families';
import { findPoint, usedBy } from '../../project/points';
import { settingList, type Points } from './points';
import { namesInRanges } from './grammar';
import { listed, paragraphs, say, type Entry, type Phrase, type Statement } from './text';
import { roundedUp } from './times';
import type { Wording } from './wording';

const NATURAL = new Intl.Collator('en', { numeric: true });

/** For an output. A wire to a plant is only the simulation's, and is left out. */
export function wiredTo(points: Points, output: Address): Statement[] {
  const ends = wiresOf(points).flatMap(({ from, to }) => (from === output ? [points.inFull(to)] : []));
  return ends.length > 0 ? [{ text: say`It is wired to ${listed(ends)}.` }] : [];
}

/** For a value that other controllers read. Its block's settings say when it is sent. */
export function sentTo(points: Points, address: Address): Statement[] {
  const { project, controller } = points;
  const readers = new Set(usedBy(project, address).map(({ by }) => splitAddress(by).controller));
  readers.delete(controller.id);
  const { block } = points.find(address)!;
  const isValue = (setting: string): boolean => !['text', 'reference'].includes(points.formatOf(setting).kind);
  const own = familyOf(controller)
    .settings(controller)
    .filter((setting) => setting.startsWith(`${block}.`) && isValue(setting));
  const settings = points.settings(own, 'changed');
  return [
    {
      text: say`It is sent to ${namesInRanges([...readers].map((id) => [id]))}${settings.length > 0 && say` (${settingList(settings)})`}.`,
    },
  ];
}

export function wiresIn(points: Points): Entry[] {
  const sources = new Map<Address, Phrase[]>();
  for (const { from, to } of wiresOf(points))
    if (splitAddress(to).controller === points.controller.id)
      sources.set(to, [...(sources.get(to) ?? []), points.inFull(from)]);
  const items = [...sources].map(([to, from]) => ({
    text: say`${points.inFull(to)} is wired from ${listed(from)}${from.length > 1 && ', in parallel'}.`,
  }));
  return entry('Wires', items);
}

export function inputEntries(wording: Wording): Entry[] {
  const { names, points, outline } = wording;
  const inputs = [...names.allMentioned()]
    .flatMap((signal) => {
      const address = signal.kind === 'input' || signal.kind === 'received' ? names.addressOf(signal) : undefined;
      return address ? { signal, address } : [];
    })
    .sort(byAddress);
  const isOwn = (address: Address): boolean => splitAddress(address).controller === points.controller.id;
  const placed = (signal: Signal, address: Address): Phrase => {
    const name = names.of(signal);
    // An analog terminal goes by its address, as its name is its reading's.
    if (name.text === points.short(address)) return points.inFull(address);
    return say`${name}${!name.text.includes(points.short(address)) && ` (${points.short(address)})`}`;
  };

  const own = inputs.filter(({ address }) => isOwn(address));
  const terminals = own.map(({ signal, address }) => placed(signal, address));
  const hasNames = terminals.some((phrase) => phrase.length > 1);
  const intervals = own.flatMap(({ signal, address }) => {
    const every = outline.graph.intervals.get(points.short(address));
    return every ? { text: say`${names.of(signal)} is read every ${wording.time(every, 'Interval')}.` } : [];
  });
  const routes = new Map<string, Phrase[]>();
  for (const { signal, address } of inputs) {
    if (signal.kind !== 'received' || isOwn(address)) continue;
    const { most } = signal.healthy;
    const route = `${splitAddress(address).controller}${most < Infinity ? `, within ${roundedUp(most)} while the network is healthy` : ''}`;
    routes.set(route, [...(routes.get(route) ?? []), placed(signal, address)]);
  }
  const heard = [...routes].map(([route, from]) => ({
    text: say`${namesInRanges(from)} ${from.length > 1 ? 'come' : 'comes'} from ${route}.`,
  }));
  const written = usedBy(points.project, points.controller.id).flatMap(({ by, source, how }) => {
    const { controller } = splitAddress(by);
    return how === 'writes'
      ? { text: say`${points.inFull(source)} is written by ${controller}, from ${points.inFull(by)}.` }
      : [];
  });
  return [
    ...entry('Terminals', [
      ...(hasNames ? [{ text: say`The program reads ${namesInRanges(terminals)}.` }] : []),
      ...intervals,
    ]),
    ...entry('Over the network', [...heard, ...written]),
    ...wiresIn(points),
  ];
}

export function byAddress(a: { address?: Address }, b: { address?: Address }): number {
  return NATURAL.compare(a.address ?? '', b.address ?? '');
}

function entry(name: string, statements: Statement[]): Entry[] {
  return statements.length > 0 ? [{ name, statements: paragraphs(statements), details: [] }] : [];
}

function wiresOf({ project, controller }: Points): { from: Address; to: Address }[] {
  const isController = (id: string): boolean => project.controllers.some((each) => each.id === id);
  return (project.wires ?? []).flatMap(({ from, to }) => {
    const ids = [from, to].map((end) => splitAddress(end).controller);
    if (!ids.includes(controller.id) || !ids.every(isController)) return [];
    const [source, target] = [findPoint(project, from), findPoint(project, to)];
    return source && target ? { from: source.address, to: target.address } : [];
  });
}
