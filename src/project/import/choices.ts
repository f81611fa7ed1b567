import type { Answers } from '../../core/sheets/question';

export interface ColumnChoice {
  /** A heading or a letter, as `findColumn` takes it. */
  column: string;
  /** Left out, the column is not used. */
  field?: string;
}

/** All that the user has said about how a file is to be read. What is left out is proposed from the file. */
export interface Choices {
  sheets?: readonly string[];
  /** By the sheet's name, which for a CSV file is empty. 0 for none. */
  headingRows?: Readonly<Record<string, number>>;
  /** A later one overrules an earlier one. */
  columns?: readonly ColumnChoice[];
  answers?: Answers;
}
