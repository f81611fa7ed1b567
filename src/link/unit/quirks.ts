import type { Quirk } from '../../core/protocol';
import { formatDuration } from '../../core/time';
import type { UnitConnection } from './unit-connection';

export const SHARED_ADDRESS = 'Its requests are answered twice, so two units may share this address.';

/** What the link has found out about a unit, and the project does not say yet. */
export function quirksOf(unit: UnitConnection): Quirk[] {
  const own = [sharedAddress(unit), newPlace(unit), otherAddress(unit), gap(unit)];
  return [...own.filter((quirk) => quirk !== undefined), ...(unit.driver.quirks?.(unit.controller) ?? [])];
}

function sharedAddress({ requester }: UnitConnection): Quirk | undefined {
  if (!requester.doubling.isHeard) return undefined;
  const text = `${SHARED_ADDRESS} A value is shown only where the replies agree, and a write would reach both.`;
  return { key: 'doubled', text, isFault: true };
}

/** A write has moved it. */
function newPlace({ condition: { address, hasMoved }, cable, settings }: UnitConnection): Quirk | undefined {
  const { baud } = cable.settings;
  const changes = [
    ...(address === (settings.unit ?? 1) ? [] : [{ path: ['link', 'unit'], value: address }]),
    ...(baud === settings.baud ? [] : [{ path: ['link', 'baud'], value: baud }]),
  ];
  if (!hasMoved || changes.length === 0) return undefined;
  return {
    key: 'moved',
    text: `It now answers at address ${address} and ${baud} baud, where the project would not find it again.`,
    offer: { label: 'Keep that in the project', changes },
  };
}

function otherAddress({ condition: { contact, instead } }: UnitConnection): Quirk | undefined {
  const from = instead?.from;
  if (contact !== 'silent' || from === undefined || from === 0) return undefined;
  return {
    key: 'address',
    text: `The replies come from address ${from}, which may be its own.`,
    offer: { label: `Use address ${from}`, changes: [{ path: ['link', 'unit'], value: from }] },
  };
}

function gap({ requester: { pacing }, settings }: UnitConnection): Quirk | undefined {
  if (pacing.gap <= settings.gap) return undefined;
  return {
    key: 'gap',
    text: `It misses a request that follows the last reply at once, so ${pacing.gap} ms are now left between them.`,
    offer: {
      label: `Always leave a gap of ${pacing.gap} ms`,
      changes: [{ path: ['link', 'gap'], value: formatDuration(pacing.gap) }],
    },
  };
}
