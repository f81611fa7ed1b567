// How logs lie in the browser's storage. They have a database of their own, so that the others keep their versions.
//
// A finished block never changes. It is cut into groups of columns, so that a chart reads little more than it shows, and
// is kept twice: whole, and in outline. The rows since the last one are the tail, which is added to a few at a time.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Identity } from '../../core/protocol';
import type { LogEnd } from '../block-builder';
import type { Cells, LogTime, Zone } from '../log';
import type { LoggedPoints } from './logged-points';
import type { Packed } from './packing';

/** How a unit that is being logged was reached. */
export interface LoggedConnection {
  /** Its controller's uid. */
  member: string;
  /** Absent where it cannot be found again by itself. */
  port?: string;
  /** The controller's model and connection settings then. */
  reach: string;
  /** Another master's requests were only listened to. */
  watching?: boolean;
  identity?: Identity;
}

export interface Description extends LoggedPoints {
  id: string;
  name: string;
  project: { name: string; uid: string };
  /** Where its values came from. */
  origin: 'unit' | 'file' | 'simulation';
  /** The milliseconds between samples that were asked for, if it was logged here. */
  every?: number;
  /** Set from the start of logging until it is stopped, so it is still there after a crash. */
  ways?: LoggedConnection[];
  /** Set until all of a file has been added. */
  incomplete?: boolean;
}

/** How far a log has got. */
export interface Extent {
  /** The first row's time, which is also what the clock showed. */
  first?: LogTime;
  /** The last row. */
  end?: LogEnd;
  rows: number;
  blocks: number;
  bytes: number;
}

export interface Span extends Zone {
  first: LogTime;
  last: LogTime;
}

/** Rows of the tail. They are all in the zone of the log's end. */
export type TailRows = { time: LogTime; values: Cells }[];

export type Detail = 'whole' | 'outline';

export const GROUP_COLUMNS = 16;
/** The group that holds a block's times. */
export const TIMES = -1;

export interface Schema extends DBSchema {
  logs: { key: string; value: Description };
  extents: { key: string; value: Extent };
  spans: { key: [log: string, block: number]; value: Span };
  cells: { key: [log: string, detail: Detail, group: number, block: number]; value: Packed };
  tails: { key: [log: string, row: number]; value: TailRows };
}

export type Database = IDBPDatabase<Schema>;

export const PARTS = ['spans', 'cells', 'tails'] as const;
export const STORES = ['logs', 'extents', ...PARTS] as const;

let opened: Promise<Database> | undefined;

export function database(): Promise<Database> {
  const forget = (): void => (opened = undefined);
  opened ??= openDB<Schema>('fieldbench-logs', 1, {
    upgrade: (created) => STORES.forEach((store) => created.createObjectStore(store)),
    terminated: forget,
  });
  opened.catch(forget);
  return opened;
}

/** All of one log's keys in one of the `PARTS`. */
export function keysOf(log: string): IDBKeyRange {
  return IDBKeyRange.bound([log], [log, []]);
}
