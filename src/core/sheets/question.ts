import type { Finding } from '../finding';

/** A finding whose `span` is a cell. */
export interface SheetFinding extends Finding {
  /** The name of the cell's sheet, in a workbook. */
  sheet?: string;
}

export type Place = Pick<SheetFinding, 'sheet' | 'span'>;

export interface Option {
  value: string;
  label: string;
  /** What a row of the file becomes under this reading. */
  shows?: string;
  /** That row as the family stores it, so that a unit that is online can be asked for its value. */
  trial?: object;
}

/** What in the file settles a question. */
export interface Evidence<V extends string = string> {
  value: V;
  because: string;
  /** Nothing in the file says so: it is only the custom. */
  assumed?: boolean;
}

/** A way in which a file could be read differently. */
export interface Question {
  /** As the command line names it. */
  id: string;
  /** The id with the evidence. An answer that is kept under it is not applied to a file whose evidence differs. */
  key: string;
  text: string;
  place: Place;
  /** The row that the options show, as the file has it. */
  example: string;
  options: Option[];
  /** The reading in force. With none, the rows that depend on it are refused. */
  answer?: string;
  /** `open` is neither decided by the file nor answered by the user. */
  state: 'open' | 'decided' | 'answered';
  evidence?: Evidence;
  /** What makes one reading likelier, without settling it. */
  hint?: string;
  /** Where it asks what a spelling means: how many rows have it. The other rows can be imported meanwhile. */
  rows?: number;
  /** It is answered with a point's address, or with `NO_POINT`. */
  takesPoint?: boolean;
}

export const NO_POINT = 'none';

/** Option values, by a question's `key` or, whatever the evidence, by its `id`. */
export type Answers = Readonly<Record<string, string>>;
