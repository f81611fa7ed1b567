import type { PointAddress } from '../core/address';
import type { LineSettings } from '../core/port';
import type { Assignment, Fact, Identity, Override, Question, Quirk } from '../core/protocol';
import type { LocalTime } from '../core/time';
import type { UnitSettings } from '../project/backup';
import type { RecordKey } from '../project/identity';

export interface ProjectName {
  name: string;
  uid: string;
}

/** All that the views show of the link, sent whole whenever it changes. */
export interface LinkState {
  /** By controller id: those that are online. */
  units: Record<string, UnitState>;
  /** By controller id: the simulated units that answer on a port. */
  served: Record<string, ServedState>;
  notices: Notice[];
  /** Rises with each write that is logged and each backup that is kept. */
  recorded: number;
  search?: SearchState;
  /** The ports whose connection or call is being made. */
  opening?: CableState[];
  round?: RoundState;
  logging?: LoggingState;
}

export interface LoggingState {
  /** The stored log's id. */
  log: string;
  every: number;
  controllers: string[];
  /** Why cells of the last row are empty: by controller's id where all of its cells are, and else by address. */
  problems: Record<string, string>;
  /** The usual time between rows, while the line cannot keep the rate. */
  slowedTo?: number;
  /** Why rows have waited too long for the storage. */
  unstored?: string;
}

/** A unit of a round, and the port that it is reached by. */
export interface Stop {
  controller: string;
  port: string;
}

export type Visit<T> = { controller: string } & (
  { result: T; problem?: undefined } | { result?: undefined; problem: string }
);

export interface RoundState {
  title: string;
  done: number;
  total: number;
  /** For each unit whose turn it is: `ahu 40 %`. */
  visiting: string[];
}

export interface PortState {
  id: string;
  name: string;
  listenOnly: boolean;
  /** The controllers that have it open. */
  users: string[];
}

export type UnitStatus =
  | 'listening' // For other traffic, before the first request.
  | 'traffic' // It heard some, and waits for the user.
  | 'connecting'
  | 'online'
  | 'watching' // It only listens to another master.
  | 'silent'
  | 'unplugged' // Or its connection was lost.
  | 'closing' // A modem takes seconds to hang up.
  | 'different' // A different device is answering at its address.
  | 'unfinished'; // An unbroken procedure was cut off, so its registers cannot be trusted.

export interface CableState {
  port: string;
  portName: string;
  line: LineSettings;
  /** The number that its modem has dialled. */
  dial?: string;
  /** It was lost, in whatever way. */
  unplugged: boolean;
  /** Why, unless an adapter was pulled. */
  loss?: { reason: string; isRetried: boolean };
  /** Another adapter of its make was pulled too, so the user must say which is which. */
  ambiguous: boolean;
}

export interface UnitState extends CableState {
  /** Its controller's, which a rename leaves as it is. */
  uid: string;
  address?: number;
  status: UnitStatus;
  unlocked: boolean;
  inferredWrites?: boolean;
  identity?: Identity;
  /** What answers now, while the status is `different`. */
  found?: Identity;
  /** The adapter echoes, and the settings do not say so. */
  echoHeard?: boolean;
  /** What came in place of its reply, while the status is `silent`. */
  instead?: string;
  quirks?: Quirk[];
  /** While it watches another master: the controllers that take their values from what it hears. */
  watching?: string[];
  job?: JobState;
  /** A round has connected it for its turn, and it is not polled. */
  isVisited?: boolean;
}

export interface JobState {
  title: string;
  cancellable: boolean;
  /** Polling has stopped for it. */
  alone: boolean;
  /** The id of the notice that would stay if it were cut off. */
  record?: string;
  progress?: { text: string; done?: number; total?: number };
  question?: Question;
}

export interface ServedState extends CableState {
  uid: string;
  answered: number;
  /** The adapter echoes, and the settings do not say so. */
  echoHeard: boolean;
}

/** One way of setting the line that a search tries. */
export interface Trial extends LineSettings {
  ascii: boolean;
}

export interface Found extends Trial {
  address: number;
  identity?: Identity;
  facts: Fact[];
}

export interface SearchState {
  running: boolean;
  done: number;
  total: number;
  trying?: Trial & { address: number };
  found: Found[];
}

/** The unit that a record is about. */
export interface Owner extends RecordKey {
  model: string;
  address?: number;
}

/** What must stay in sight, across reloads, until it is dealt with. */
export type Notice = { id: string; owner: Owner; since: LocalTime } & (
  | ({ kind: 'override' } & Override)
  | { kind: 'reminder'; key: string; text: string; confirm: string }
  | { kind: 'procedure'; name: string; title: string }
  /** It was cut off, or else the unit gave this `refusal` half-way. */
  | { kind: 'download'; refusal?: string }
);

export interface Upload extends UnitSettings {
  /** Why each of these could not be read. With any, the upload is incomplete. */
  unknown: Record<PointAddress, string>;
}

/** One setting on two sides, for people. */
export interface Difference {
  point: PointAddress;
  name: string;
  /** In engineering units. A side that lacks the setting is left out. */
  unit?: string;
  wanted?: string;
  /** Why the unit's value is unknown. */
  problem?: string;
}

export type DownloadSource =
  | { from: 'project'; only?: PointAddress[] }
  | { from: 'backup'; text: string }
  /** Of the download that was cut off: what it meant to write, or the backup that it started from. */
  | { from: 'resume' | 'restore' };

export interface Preview {
  identity: Identity;
  /** The name of the file that was saved. There is none after an incomplete upload, or if nothing is to be written. */
  backup?: string;
  changes: Difference[];
  steps: string[];
  warnings: string[];
  /** With any, nothing can be sent. */
  refusals: string[];
}

/** `unknown`: it was on its way when the link was lost, so the unit may hold either value. */
export type Outcome = 'confirmed' | 'sent' | 'failed' | 'unknown';

export interface WriteEntry {
  id: string;
  time: LocalTime;
  owner: Owner;
  /** The job's title, and the id of its record if it has one. */
  job: string;
  record?: string;
  write?: Assignment;
  name: string;
  from?: string;
  to?: string;
  outcome: Outcome;
  problem?: string;
  /** It failed because the unit would not have it. */
  refused?: boolean;
}

export interface DownloadReport {
  /** Why it stopped early. */
  problem?: string;
  /** It stopped with the unit as it was before. */
  changedNothing?: boolean;
  /** What the user must see to, though it ran to its end. */
  warnings?: string[];
  written: WriteEntry[];
  notWritten: Difference[];
}

/** A unit that answers, and has no settings, has `nothing` to back up, which is no failure. */
export type BackupResult = { file: BackupFile; nothing?: undefined } | { file?: undefined; nothing: string };

export interface BackupFile {
  id: string;
  name: string;
  owner: Owner;
  taken: LocalTime;
  text: string;
}
