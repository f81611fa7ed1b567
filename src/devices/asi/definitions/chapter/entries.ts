import { unplaced, withoutBold, type Line, type Unplaced } from './lines';
import { positionIn } from './position';
import { partHeading } from './split';
import { nameIn } from './wording';

/** A line that gives some attributes or bits a name, with the lines that explain it. */
export interface Entry {
  line: Line;
  first: number;
  last: number;
  /** Left out, it is the whole of its attributes. */
  mask?: number;
  /** Empty for what is spare. */
  name: string;
  /** All that follows its position. */
  rest: string;
  /** It is what the attribute means in one type of instance: "(Pulse Width - type 20) Off Timer". */
  ofOneType?: boolean;
  below: string[];
}

export interface Entries {
  entries: Entry[];
  /** The lines that stand for the middle of a series. */
  ellipses: Line[];
  /** The first attribute under the heading of the static ones. */
  firstStatic?: number;
  unplaced: Unplaced[];
}

const ELLIPSIS = /^(\. ?){3,}$|^(etc\.?|through|thru)$/i;
const OF_ONE_TYPE = /^\([^()]*\btypes? \d[^()]*\) ?(.+)/i;
/** A line that was meant to start with a position, and one that names a handle and no place for it. */
const GARBLED = /^(\S?tt\S{0,2}|A\S{2,3}) ?-\S*( |$)|^Attr\b(?! ?ibute)|^(LO|HI) ?bits?\b|^bit \S{1,2} -/;
const LONE_HANDLE = /^(?:[A-Z\d][\w/-]* ){1,5}Handle\b ?(?:\(.*)?$/;

export function entriesOf(body: readonly Line[]): Entries {
  const found: Entries = { entries: [], ellipses: [], unplaced: [] };
  /** The attributes that were named last, which a line of bits belongs to. Nothing after a line that was not read. */
  let within: Pick<Entry, 'first' | 'last'> | undefined;
  let explained: Entry | undefined;
  let isStatic = false;
  const giveUp = (line: Line, reason: string): void => {
    found.unplaced.push(unplaced(line, reason));
    explained = undefined;
  };

  for (const line of joinSplit(body).flatMap(splitJoined)) {
    const { text } = line;
    const position = positionIn(text);
    const typed = OF_ONE_TYPE.exec(text)?.[1];
    if (partHeading(line)) {
      isStatic = partHeading(line) === 'static';
      within = explained = undefined;
    } else if (position) {
      const { first = within?.first, last = within?.last, mask, rest, fault } = position;
      const name = nameIn(rest);
      const isNew = position.first !== undefined && !(within && first! >= within.first && first! <= within.last);
      if (fault || first === undefined || last === undefined) {
        giveUp(line, fault ?? 'no attribute is named before it');
        if (isNew || mask === undefined) within = undefined;
      } else if (name === undefined) {
        // A sentence may start with the attribute that it is about. One about the next attribute may be all there is.
        if (position.first === undefined || (isNew && first === (within?.last ?? -1) + 1)) {
          giveUp(line, 'it has a sentence in place of a name');
          within = { first, last };
        } else explained?.below.push(text);
      } else {
        found.entries.push((explained = { line, first, last, mask, name, rest, below: [] }));
        if (position.first !== undefined) within = { first, last };
        if (isStatic) found.firstStatic ??= first;
      }
    } else if (typed && within) {
      const name = nameIn(typed);
      if (name) found.entries.push((explained = { line, ...within, name, rest: typed, ofOneType: true, below: [] }));
    } else if (ELLIPSIS.test(text)) found.ellipses.push(line);
    else if (GARBLED.test(text)) {
      giveUp(line, 'its attribute or bit cannot be read');
      if (!/^(LO|HI|bit)/.test(text)) within = undefined;
    } else if (LONE_HANDLE.test(withoutBold(text)) && !/Handle/.test(explained?.name ?? ''))
      found.unplaced.push(unplaced(line, 'it names a handle, and no attributes for it'));
    else explained?.below.push(text);
  }
  return found;
}

/** A scan joins lines: "Attr-4 Range LO Byte - Maximum HI Byte - Minimum". */
function splitJoined(line: Line): Line[] {
  const parts = line.text.split(
    /(?<=[^\d\s,-]|\D \d+)(?<! to| and| thru| through);? (?=(?:(?:LO|HI) ?(?:Byte|bits? ?[\d,.]+) ?- ?\S|Attr-\d[\d,.]* \*\*))/i,
  );
  const isList = parts.length > 1 && positionIn(parts[0]!) && !/^Attr-\d+$|^(LO|HI) ?Byte$/i.test(parts[0]!);
  return isList && line.text.startsWith('Attr-') ? parts.map((text) => ({ ...line, text })) : [line];
}

/** A table's cells may come as lines: "Attr-4", and then its name. */
function joinSplit(body: readonly Line[]): Line[] {
  const isName = (line: Line | undefined): line is Line =>
    !!line && !positionIn(line.text) && !partHeading(line) && nameIn(line.text) !== undefined;
  const lacksName = (line: Line | undefined): boolean => /^Attr-[\d,. ]+$/.test(line?.text ?? '');
  return body.flatMap((line, place) => {
    const next = body[place + 1];
    if (lacksName(line) && isName(next)) return { ...line, text: `${line.text} ${next.text}` };
    return lacksName(body[place - 1]) && isName(line) ? [] : line;
  });
}
