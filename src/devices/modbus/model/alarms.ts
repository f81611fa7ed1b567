// A register list does not mark its alarms, so they are known by their words.
import type { Alarm } from '../../../core/family';
import type { Point } from '../../../core/point';

const TROUBLE = /(^|[^a-z])(alarm|fault|failure|failed|trip|tripped)$/i;
const DENIAL = /(^|[^a-z])(no|not|reset|clear|enable|ack|acknowledge)([^a-z]|$)/i;

function meansTrouble(words: string): boolean {
  const spaced = words.replace(/([a-z])([A-Z])/g, '$1 $2');
  return TROUBLE.test(spaced) && !DENIAL.test(spaced);
}

/** A bit that is only read, with a state such as "Fault"; or with no named states, and a name such as "Filter alarm". */
export function alarmAt({ address, name, role, format }: Point): Alarm | undefined {
  if (role !== 'reading' || format.kind !== 'flag') return undefined;
  const isNamed = format.on !== undefined || format.off !== undefined;
  const [on, off] = isNamed ? [format.on ?? '', format.off ?? ''] : [name, ''];
  if (meansTrouble(on) === meansTrouble(off)) return undefined;
  return { point: address, normal: meansTrouble(on) ? 0 : 1 };
}
