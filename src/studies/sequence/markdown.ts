import { shownText } from '../../core/shown-text';
import { linesOf, SCOPE, type ControllerSequence, type Entry, type Phrase, type Statement } from './text';

export function markdownOf(name: string | undefined, sequences: readonly ControllerSequence[]): string {
  const blocks = sequences.flatMap(({ title, warnings, notes, sections }) => [
    `## ${escaped(title)}`,
    ...warnings.map((warning) => `> ${warning}`),
    ...paragraphsOf(notes),
    ...sections.flatMap(({ title, entries }) => [`### ${title}`, ...entries.flatMap(entryOf)]),
  ]);
  return `${[`# ${escaped(name || 'Untitled')}: sequence of operation`, SCOPE, ...blocks].join('\n\n')}\n`;
}

function entryOf({ name, label, statements, details }: Entry): string[] {
  const heading = `#### ${escaped(label ? `${name} (${label})` : name)}`;
  return [heading, ...[statements, ...details.map((detail) => detail.statements)].flatMap(paragraphsOf)];
}

function paragraphsOf(statements: readonly Statement[]): string[] {
  return statements.flatMap((statement) => {
    const [paragraph, ...items] = linesOf([statement], line);
    return items.length > 0 ? [paragraph!, items.join('\n')] : [paragraph!];
  });
}

function line(phrase: Phrase): string {
  const pieces = phrase.map((piece) => {
    if (typeof piece === 'string') return escaped(piece);
    return piece.kind === 'name' && piece.text.trim() ? `**${escaped(piece.text).trim()}**` : escaped(piece.text);
  });
  // What would begin a list or a rule.
  return pieces
    .join('')
    .trimStart()
    .replace(/^(\d+)([.)])(?= )|^([-+])(?=[ -])/, '$1\\$2$3');
}

/** Users' text stays text: it can start no markup, no link and no line. */
function escaped(text: string): string {
  return shownText(text)
    .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
    .replace(/[\\`*_[\]<>&#|~$]/g, '\\$&');
}
