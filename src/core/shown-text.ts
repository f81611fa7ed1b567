/** Most text has nothing from here on, and needs no more than this one look. */
const UNUSUAL = /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufb1d-\ufefc]/;
const DIRECTION_CONTROLS = /[\u061c\u200f\u202a-\u202e\u2066-\u2069]/g;
/** The end of a name in a right-to-left script, where a number follows the colon or the dot that closes it. */
const NAME_BEFORE_NUMBER = /[\p{sc=Arabic}\p{sc=Hebrew}](?<=\p{L})[^\p{L}:·]*(?=[:·][^\p{L}]*\d)/gu;
const LEFT_TO_RIGHT_MARK = '\u200e';

/**
 * Text as a page, a report or a terminal can show it. An invisible direction control in a name would turn 74.97 into
 * 79.47, and a right-to-left name would take the sign of the value after it. What is stored is never changed.
 */
export function shownText(text: string): string {
  if (!UNUSUAL.test(text)) return text;
  return text
    .replace(DIRECTION_CONTROLS, '')
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .replace(NAME_BEFORE_NUMBER, (name) => (name.endsWith(LEFT_TO_RIGHT_MARK) ? name : name + LEFT_TO_RIGHT_MARK));
}
