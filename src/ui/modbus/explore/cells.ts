import type { Quality } from '../../../core/sample';
import { hex, signedWord } from '../../../core/value';

/** One address of the grid. */
export interface GridCell {
  word?: number;
  quality: Quality;
  problem?: string;
}

/** Indexes into the grid's cells. */
export interface Selection {
  anchor: number;
  focus: number;
}

const letter = (byte: number): string => (byte > 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·');

export const NOTATIONS = {
  Unsigned: String,
  Signed: (word: number): string => String(signedWord(word)),
  Hex: (word: number): string => hex(word, 4),
  Text: (word: number): string => letter(word >> 8) + letter(word & 0xff),
};
export type Notation = keyof typeof NOTATIONS;

export const NOTATION_OPTIONS = (Object.keys(NOTATIONS) as Notation[]).map((value) => ({ value, label: value }));
