// Finds sections of the manual by a few words, as a technician would put them.
import MiniSearch from 'minisearch';
import { stemmer } from 'stemmer';
import { CONTENTS, type Section } from './sections';

export type SearchManual = (query: string, limit: number) => Section[];

const FILLERS = new Set('a an and can do does for how i in is it my of the to what with'.split(' '));
/** The trade has three words for one thing. */
const SYNONYMS = new Map(['controller', 'device'].map((word) => [stemmer(word), 'unit']));

export function manualSearch(sections: readonly Section[]): SearchManual {
  const index = new MiniSearch<Section & { id: number }>({
    fields: ['heading', 'pageTitle', 'text'],
    tokenize: wordsOf,
    // The word is kept beside its stem, so that one which is half typed finds it.
    processTerm: (word) => [...new Set([stemOf(word), word])],
    searchOptions: {
      processTerm: stemOf,
      prefix: true,
      boost: { heading: 4 },
      boostDocument: (id: number) => weightOf(sections[id]!),
    },
  });
  index.addAll(sections.map((section, id) => ({ ...section, id })));
  return (query, limit) => {
    // The reader may have another word for something, so one may be missing.
    const least = new Set(wordsOf(query).map(stemOf)).size - 1;
    const found = index.search(query).filter(({ queryTerms }) => queryTerms.length >= least);
    return found.slice(0, limit).map(({ id }) => sections[id as number]!);
  };
}

function wordsOf(text: string): string[] {
  return (text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).filter((word) => !FILLERS.has(word));
}

function stemOf(word: string): string {
  const stem = stemmer(word);
  return SYNONYMS.get(stem) ?? stem;
}

/** How to do a job comes before the reference, and that before what is for scripts or about the product. */
function weightOf({ target }: Section): number {
  if (target.startsWith(CONTENTS) || /^(fidelity|performance|command-line|file-format)/.test(target)) return 0.5;
  return target.startsWith('reference/') ? 1 : 1.5;
}
