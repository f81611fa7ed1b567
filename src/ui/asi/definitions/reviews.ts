import { produce } from 'immer';
import { create } from 'zustand';
import { InputError } from '../../../core/errors';
import { checkSize } from '../../../core/limits';
import { decodeText } from '../../../core/text';
import { readChapters, type Chapter } from '../../../devices/asi/definitions/chapter/read';
import { NO_CHAPTER } from '../../../devices/asi/definitions/define';
import { codeOf, type Definition } from '../../../devices/asi/definitions/definition';
import { isLibrary, readLibrary } from '../../../devices/asi/definitions/file';
import { titleOf } from '../../../devices/asi/model/catalog';
import { isBuiltIn } from '../../../devices/asi/objects/list';
import { quietStorage } from '../../state/preferences';

const KEY = 'fieldbench.asi-reviews';
/** The whole manual is a quarter of this. */
const LONGEST_TEXT = 8 * 1024 * 1024;

/** A definition that has not been accepted yet. A property that was typed has 0 as its source. */
export type Review = Chapter;

interface Reviews {
  /** They are of the manual and not of a project, so they wait through a reload and from one project to the next. */
  waiting: readonly Review[];
  /** The number of the object that is shown. */
  open?: number;
  /** The open review as it was before each correction. */
  past: readonly Review[];
  /** The object whose chapter the user came for, which a text then need not name. */
  wanted?: number;
}

function stored(): Review[] {
  try {
    return (JSON.parse(quietStorage.getItem(KEY) ?? '[]') as Review[]).filter(({ definition }) => codeOf(definition));
  } catch {
    return [];
  }
}

export const useReviews = create<Reviews>(() => ({ waiting: stored(), past: [] }));

useReviews.subscribe(
  ({ waiting }, before) => waiting !== before.waiting && quietStorage.setItem(KEY, JSON.stringify(waiting)),
);

export function openReview(open: number | undefined): void {
  useReviews.setState({ open, past: [] });
}

export function askForChapter(wanted: number): void {
  const isWaiting = useReviews.getState().waiting.some(({ definition }) => definition.number === wanted);
  useReviews.setState({ wanted, open: isWaiting ? wanted : undefined, past: [] });
}

/** Each takes the place of one of the same object that is waiting. */
function add(reviews: readonly Review[]): void {
  const numbers = reviews.map(({ definition }) => definition.number);
  const { waiting, wanted } = useReviews.getState();
  const open = numbers.find((number) => number === wanted) ?? numbers[0];
  const others = waiting.filter(({ definition }) => !numbers.includes(definition.number));
  const past = waiting.filter(({ definition }) => definition.number === open);
  useReviews.setState({ waiting: [...reviews, ...others], open, past, wanted: undefined });
}

function withNoSource(definition: Definition): Review {
  return { definition, sources: definition.properties.map(() => 0), lines: [], unplaced: [], doubts: [] };
}

/** Opens a definition for correction, or the review of it that is under way. */
export function reviewDefinition(definition: Definition): void {
  if (useReviews.getState().waiting.some((review) => review.definition.number === definition.number))
    openReview(definition.number);
  else add([withNoSource(definition)]);
}

/** What a text brought beside its definitions. */
export interface ImportExtras {
  /** In words, what was left out. */
  notes: string[];
  selectCodes?: Record<string, number>;
}

/** Takes chapters, or exported definitions. Throws an `InputError` if there is nothing in it. */
export function reviewText(text: string): ImportExtras {
  checkSize('The text', text.length, LONGEST_TEXT);
  const library = isLibrary(text) ? readLibrary(text) : undefined;
  const { chapters, skipped } = library
    ? { chapters: library.objects.map(withNoSource), skipped: [] }
    : readChapters(text, useReviews.getState().wanted);
  const builtIn = chapters.map(({ definition }) => codeOf(definition)).filter(isBuiltIn);
  const notes = [
    ...(builtIn.length > 0 ? [`These are built in, and need no definition: ${builtIn.map(titleOf).join(', ')}.`] : []),
    ...skipped.map(({ line, reason }) => `Line ${line}: ${reason}.`),
  ];
  const reviews = chapters.filter(({ definition }) => !isBuiltIn(codeOf(definition)));
  if (reviews.length > 0) add(reviews);
  else if (!library?.selectCodes) throw new InputError(notes.join(' ') || NO_CHAPTER);
  return { notes, selectCodes: library?.selectCodes };
}

export async function textIn(files: readonly File[]): Promise<string> {
  const texts = files.map(async (file) => {
    checkSize(file.name, file.size, LONGEST_TEXT);
    const text = decodeText(new Uint8Array(await file.arrayBuffer()));
    if (text.startsWith('%PDF'))
      throw new InputError(`${file.name} is a PDF. Open it, copy the chapter's text, and paste that.`);
    return text;
  });
  return (await Promise.all(texts)).join('\n');
}

export function correct(recipe: (draft: Review) => unknown): void {
  const { waiting, open, past } = useReviews.getState();
  const before = waiting.find(({ definition }) => definition.number === open)!;
  const after = produce(before, (draft) => void recipe(draft));
  if (after !== before)
    useReviews.setState({ waiting: waiting.map((one) => (one === before ? after : one)), past: [...past, before] });
}

export function undoCorrection(): void {
  const { waiting, open, past } = useReviews.getState();
  const earlier = past.at(-1);
  if (!earlier) return;
  useReviews.setState({
    waiting: waiting.map((one) => (one.definition.number === open ? earlier : one)),
    past: past.slice(0, -1),
  });
}

/** Ends a review, and opens the next. */
export function endReview(number: number): void {
  const waiting = useReviews.getState().waiting.filter(({ definition }) => definition.number !== number);
  useReviews.setState({ waiting, open: waiting[0]?.definition.number, past: [] });
}
