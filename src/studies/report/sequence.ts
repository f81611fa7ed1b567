import type { Project } from '../../project/project';
import { sequencesOf } from '../sequence/sequence';
import { SCOPE, type Entry, type Phrase, type Statement } from '../sequence/text';
import { grid, markup, type Content } from './markup';

export function sequenceChapter(project: Project, onProgress: (fraction: number) => void): Content {
  const sequences = sequencesOf(project, onProgress);
  if (sequences.every(({ sections }) => sections.length === 0)) return false;
  const controllers = sequences.map(({ title, warnings, notes, sections }) => {
    return markup`<div><h3>${title}</h3>${[
      warnings.map((warning) => markup`<p class="failed">${warning}</p>`),
      notes.map(({ text }) => markup`<p class="note">${phraseOf(text)}</p>`),
      sections.map(({ title, entries }) => grid([title, ''], entries.map(rowOf), 'sequence')),
    ]}</div>`;
  });
  return [markup`<p class="note">${SCOPE}</p>`, controllers];
}

function rowOf({ name, label, statements, details }: Entry): Content[] {
  const paragraphs = [statements, ...details.map((detail) => detail.statements)].flat();
  return [
    markup`<b>${name}</b> <small>${label}</small>`,
    paragraphs.map(({ text, items }) => [markup`<p>${phraseOf(text)}</p>`, listOf(items)]),
  ];
}

function listOf(items: readonly Statement[] | undefined): Content {
  return items && markup`<ul>${items.map((item) => markup`<li>${phraseOf(item.text)}${listOf(item.items)}</li>`)}</ul>`;
}

function phraseOf(phrase: Phrase): Content {
  return phrase.map((piece) =>
    typeof piece === 'string' ? piece : piece.kind === 'name' ? markup`<b>${piece.text}</b>` : piece.text,
  );
}
