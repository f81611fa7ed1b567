import type { AsconController } from '../../devices/ascon/model/controller';
import { MODULES } from '../../devices/ascon/model/modules';
import { modulesInUse } from '../../devices/ascon/model/points';

/** How many of each kind are on the unit itself. The rest are on its auxiliary unit. */
export const OWN_TERMINALS: Record<string, number> = { AI: 8, FI: 1, AO: 4, DI: 8, DO: 8 };

/** The first `count` modules of a kind, and any later one that is in use. */
export function terminalsOf(controller: AsconController, kind: string, count = Infinity): string[] {
  return [...MODULES.values()]
    .filter((module) => module.kind === kind)
    .flatMap(({ address }, index) => (index < count || modulesInUse(controller).has(address) ? address : []));
}
