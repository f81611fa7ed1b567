import type { Adapters } from './transport/adapters';
import type { Cable } from './transport/cable';
import type { Clock } from './clock';
import type { Ledger } from './records/ledger';
import type { Traffic } from './records/traffic';
import type { WriteEntry } from './state';
import type { Values } from './unit/values';

/** What every part of the link shares. */
export interface Services {
  clock: Clock;
  ledger: Ledger;
  traffic: Traffic;
  values: Values;
  adapters: Adapters;
  /** The cables whose connection or call is being made. */
  opening: Set<Cable>;
  /** Something in the link's state has changed. */
  changed(): void;
  /** Passes an event to the views of a controller's family. */
  emit(controller: string, event: unknown): void;
  /** A write has ended, in whatever way. */
  wrote(entry: WriteEntry): void;
  /** Tells the user of something that no call of theirs is waiting to hear. */
  tell(text: string): void;
  /** Hands the user a file. */
  saveFile(name: string, text: string): Promise<void>;
}
