import type { Identity } from './protocol';

/** The layout is left out: it is a unit's configuration, and no part of who it is. */
export function sameUnit(a: Identity, b: Identity): boolean {
  return a.model === b.model && a.address === b.address && a.firmware === b.firmware && a.description === b.description;
}

/** `AC-20 at address 3, firmware 00B, "Oven 2"` */
export function describeIdentity({ model, address, firmware, description }: Identity): string {
  const parts = [
    `${model} at address ${address}`,
    firmware && `firmware ${firmware}`,
    description && `"${description}"`,
  ];
  return parts.filter(Boolean).join(', ');
}
