import type { Address } from '../core/address';
import type { JsonPath } from '../core/finding';
import type { Project, Scenario } from './project';

const KEYED_STEPS = ['set', 'drive', 'force', 'fault', 'expect'] as const;

/** Each address that a scenario's steps name, with its path from the scenario. */
export function stepAddresses(scenario: Scenario): { address: Address; path: JsonPath }[] {
  return scenario.steps.flatMap((step, index) => [
    ...KEYED_STEPS.flatMap((kind) =>
      Object.keys(step[kind] ?? {}).map((address) => ({ address, path: ['steps', index, kind, address] })),
    ),
    ...(step.release ?? []).map((address, at) => ({ address, path: ['steps', index, 'release', at] })),
  ]);
}

export function mapKeys<V>(record: Record<string, V>, map: (key: string) => string): Record<string, V> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [map(key), value]));
}

/** Rewrites every address outside the controllers: wires, the watch list, the checkout sheet and scenarios. */
export function mapAddresses(draft: Project, map: (address: Address) => Address): void {
  for (const wire of draft.wires ?? []) Object.assign(wire, { from: map(wire.from), to: map(wire.to) });
  if (draft.watch) draft.watch = draft.watch.map(map);
  if (draft.checkout) draft.checkout = mapKeys(draft.checkout, map);
  for (const scenario of draft.scenarios ?? []) {
    if (scenario.setup) scenario.setup = mapKeys(scenario.setup, map);
    for (const step of scenario.steps) {
      if (step.release) step.release = step.release.map(map);
      for (const kind of KEYED_STEPS)
        if (step[kind]) Object.assign(step, { [kind]: mapKeys<unknown>(step[kind], map) });
    }
  }
}
