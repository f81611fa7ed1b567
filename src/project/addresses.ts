// All that holds an address outside the controllers. Renaming, renumbering, the list of what a removal affects and the
// check for dangling addresses all work from `HOLDERS`, so a new holder needs one entry there and nothing else.
import { splitAddress, type Address, type PointAddress } from '../core/address';
import type { JsonPath } from '../core/finding';
import { plain } from './drafts';
import type { Project, Rule, Scenario } from './project';

/** One address, where it is held. */
export interface Mention {
  address: Address;
  /** From the root of the file: to the address itself or, where it is a key, to its value. */
  path: JsonPath;
  isKey?: boolean;
  /** What holds it, for people, to start a sentence: `Scenario "Fan failure"`. */
  holder: string;
}

export interface Holder {
  field: keyof Project;
  mentions(project: Project): Mention[];
  /** Of an address that leads nowhere. */
  severity: 'error' | 'warning';
  /** The field's entry that holds the address is deleted with the controller. Others stay, as problems. */
  goesWithController?: boolean;
  /** The program keeps it, not the user, so a removal does not ask about it. */
  isAutomatic?: boolean;
}

const KEYED_STEPS = ['set', 'drive', 'force', 'fault', 'expect'] as const;

export const HOLDERS: readonly Holder[] = [
  {
    field: 'wires',
    severity: 'error',
    goesWithController: true,
    mentions: ({ wires = [] }) =>
      wires.flatMap((wire, index) =>
        (['from', 'to'] as const).map((end) => ({
          address: wire[end],
          path: ['wires', index, end],
          holder: `The wire from ${wire.from} to ${wire.to}`,
        })),
      ),
  },
  {
    field: 'disconnected',
    severity: 'warning',
    goesWithController: true,
    isAutomatic: true,
    mentions: ({ disconnected }) => inList(disconnected, ['disconnected'], 'The disconnected point'),
  },
  {
    field: 'watch',
    severity: 'warning',
    goesWithController: true,
    mentions: ({ watch }) => inList(watch, ['watch'], 'The watch list’s entry'),
  },
  {
    field: 'limits',
    severity: 'warning',
    goesWithController: true,
    mentions: ({ limits }) => inKeys(limits, ['limits'], 'The limit'),
  },
  {
    field: 'trend',
    severity: 'warning',
    goesWithController: true,
    mentions: ({ trend }) => inList(trend, ['trend'], 'The entry in Trends'),
  },
  {
    field: 'checkout',
    severity: 'warning',
    goesWithController: true,
    mentions: ({ checkout = {} }) =>
      Object.entries(checkout).map(([address, { result, initials }]) => ({
        address,
        path: ['checkout', address],
        isKey: true,
        holder: result
          ? `The signed checkout row (${[result, initials].filter(Boolean).join(', ')})`
          : 'The checkout row',
      })),
  },
  {
    field: 'rules',
    severity: 'error',
    mentions: ({ rules = [] }) =>
      rules.flatMap((rule, index) =>
        inRule(rule).map((mention) => ({ ...mention, path: ['rules', index, ...mention.path] })),
      ),
  },
  {
    field: 'scenarios',
    severity: 'error',
    mentions: ({ scenarios = [] }) =>
      scenarios.flatMap((scenario, index) =>
        inScenario(scenario).map((mention) => ({ ...mention, path: ['scenarios', index, ...mention.path] })),
      ),
  },
];

function inList(list: readonly Address[] | undefined, path: JsonPath, holder: string): Mention[] {
  return (list ?? []).map((address, index) => ({ address, path: [...path, index], holder }));
}

function inKeys(record: Record<Address, unknown> | undefined, path: JsonPath, holder: string): Mention[] {
  return Object.keys(record ?? {}).map((address) => ({ address, path: [...path, address], isKey: true, holder }));
}

/** With paths from the rule. */
export function inRule(rule: Rule): Mention[] {
  const holder = `Rule "${rule.name}"`;
  return (['when', 'unless', 'expect'] as const).flatMap((clause) => {
    const given = rule[clause];
    return Array.isArray(given)
      ? given.flatMap((condition, at) => inKeys(condition, [clause, at], holder))
      : inKeys(given, [clause], holder);
  });
}

/** With paths from the scenario. */
export function inScenario({ name, setup, steps }: Scenario): Mention[] {
  const holder = `Scenario "${name}"`;
  return [
    ...inKeys(setup, ['setup'], holder),
    ...steps.flatMap((step, at) => [
      ...KEYED_STEPS.flatMap((kind) => inKeys(step[kind], ['steps', at, kind], holder)),
      ...inList(step.release, ['steps', at, 'release'], holder),
    ]),
  ];
}

/** The points of one controller that the project names. */
export function heldPoints(project: Project, id: string): PointAddress[] {
  const parts = HOLDERS.flatMap(({ mentions }) => mentions(project)).map(({ address }) => splitAddress(address));
  return parts.flatMap(({ controller, point }) => (controller === id ? point : []));
}

export function mapKeys<V>(record: Record<string, V>, map: (key: string) => string): Record<string, V> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [map(key), value]));
}

/** Rewrites every address that is held in a draft. What does not change is not touched. */
export function mapAddresses(draft: Project, map: (address: Address) => Address): void {
  const rekeyed = new Set<string>();
  for (const { address, path, isKey } of HOLDERS.flatMap(({ mentions }) => mentions(plain(draft)))) {
    if (map(address) === address) continue;
    const record = path.slice(0, -1);
    if (!isKey) changeAt(draft, path, () => map(address));
    else if (!rekeyed.has(record.join('/'))) {
      rekeyed.add(record.join('/'));
      changeAt(draft, record, (held) => mapKeys(held as Json, map));
    }
  }
}

/** Deletes from a draft each entry that holds a chosen address, of those that go with their controller. */
export function dropEntries(draft: Project, chosen: (mention: Mention) => boolean): void {
  for (const { field, mentions } of HOLDERS.filter(({ goesWithController }) => goesWithController)) {
    const keys = new Set(mentions(plain(draft)).flatMap((mention) => (chosen(mention) ? [mention.path[1]] : [])));
    if (keys.size === 0) continue;
    changeAt(draft, [field], (held) =>
      Array.isArray(held)
        ? held.filter((_, index) => !keys.has(index))
        : Object.fromEntries(Object.entries(held as Json).filter(([key]) => !keys.has(key))),
    );
  }
}

type Json = Record<string | number, unknown>;

export function changeAt(draft: Project, path: JsonPath, replace: (held: unknown) => unknown): void {
  const parent = path.slice(0, -1).reduce((within, key) => within[key] as Json, draft as unknown as Json);
  parent[path.at(-1)!] = replace(parent[path.at(-1)!]);
}
