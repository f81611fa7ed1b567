import type { Address } from '../core/address';
import type { LocalTime } from '../core/time';
import type { GivenValue } from '../core/value';
import type { Fault, Project } from '../project/project';

/** All that can be done to a running site from outside. A run is a journal of these. */
export type Change =
  /** For `aligns`, see `Device.align`. */
  | { kind: 'write' | 'force'; address: Address; value: GivenValue; aligns?: boolean }
  | { kind: 'release'; address: Address }
  /** An input terminal, as the field would drive it: a contact, or a reading in engineering units. */
  | { kind: 'drive'; address: Address; value: number | boolean }
  | { kind: 'fault'; address: Address; fault: Fault | 'none' }
  | { kind: 'clock'; clock: LocalTime }
  | { kind: 'edit'; project: Project }
  /** A master's request to a device that answers on a port. */
  | { kind: 'request'; controller: string; bytes: Uint8Array };
