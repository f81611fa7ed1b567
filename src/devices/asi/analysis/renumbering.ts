import type { Numbering } from '../../../core/family';
import { InputError } from '../../../core/errors';
import { memoize } from '../../../core/memoize';
import { suspectedHandles } from '../definitions/suspects';
import { blockAddress, factoryCount, SCAN_ORDER, type Code } from '../model/catalog';
import type { AsiController, StoredInstance } from '../model/controller';
import type { Instance } from '../model/instance';
import { referencesOf } from '../model/references';
import { find, programOf } from '../model/settings';
import { renumber, type Program, type Renumbering } from './scan-order';

/** The indexes of the other objects mean something: a terminal, a remote point's number. */
const MOVABLE: readonly Code[] = ['PID', 'CAL', 'TIM', 'LOG'];

const isMovable = (code: string): boolean => MOVABLE.includes(code.toUpperCase() as Code);

/** A setting is the same all through a scan. Of a raw object, nobody knows which attributes are settings. */
export function changesInScan(controller: AsiController, address: string): boolean {
  const found = find(controller, address);
  return !!found && (found.row.role === 'reading' || found.instance.object.fidelity === 'raw');
}

/** An ASI controller as its scan meets it. */
export const scanOf = memoize((controller: AsiController): Program => {
  const memory = programOf(controller);
  const instances = SCAN_ORDER.flatMap((code) => memory.instances(code));
  const order = instances.map(({ address }) => address);
  const feeds = instances.flatMap((reader) =>
    (reader.used ? referencesOf(reader) : []).flatMap(({ source }) => {
      const from = find(controller, source)?.instance.address ?? '';
      return changesInScan(controller, source) && order.includes(from) ? { from, to: reader.address } : [];
    }),
  );
  return { order, feeds };
});

export function planRenumbering(controller: AsiController): Renumbering {
  return renumber(scanOf(controller), (block) => MOVABLE.find((code) => block.startsWith(code)));
}

/** Why its blocks must keep their indexes, if they must. */
export function renumberingRefusal(controller: AsiController): string | undefined {
  const hidesHandles = ({ object, used, index, platform }: Instance): boolean =>
    (object.fidelity === 'raw' || !!object.definition?.partial) &&
    (used || index >= factoryCount(platform, object.code));
  const raw = programOf(controller).all().find(hidesHandles);
  if (raw)
    return `${raw.address} (${raw.object.title}) is kept as raw attributes. Any handles in it cannot be seen, so they could not follow. Define the object first.`;
  const [suspect] = suspectedHandles(controller);
  return (
    suspect &&
    `Attribute ${suspect.attribute} of ${suspect.instance.title} looks like a handle, which could not follow. Confirm or reject it first.`
  );
}

export const numbering: Numbering<AsiController> = {
  remapOf: (moves) => (address) =>
    address.replace(
      /^([A-Z]{3})-(\d+)(?=$|[-.])/i,
      (block, code: string, index: string) =>
        (isMovable(code) && moves.get(blockAddress(code.toUpperCase() as Code, Number(index)))) || block,
    ),
  move(draft, remap) {
    const refusal = renumberingRefusal(draft);
    if (refusal) throw new InputError(refusal);
    for (const code of MOVABLE) {
      const before = draft.objects?.[code];
      if (!before) continue;
      const after: Record<string, StoredInstance> = {};
      for (const [index, stored] of Object.entries(before)) after[Number(remap(`${code}-${index}`).slice(4))] = stored;
      draft.objects![code] = after;
    }
  },
};
