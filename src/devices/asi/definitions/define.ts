import { InputError } from '../../../core/errors';
import type { Defined } from '../../../core/family';
import type { Finding } from '../../../core/finding';
import { hasObject, titleOf } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { offerSelects } from '../model/select-codes';
import { isBuiltIn, standInFor } from '../objects/list';
import { Memory } from '../sim/memory';
import { accept, suits } from './accept';
import type { Unplaced } from './chapter/lines';
import { readChapters, type Chapter } from './chapter/read';
import { codeOf, definitionOf, describeLayout, type Definition } from './definition';
import { faultsOf } from './faults';
import { isLibrary, readLibrary, writeLibrary, type Library } from './file';
import { counterparts, proposeMatches } from './matching';
import { describeProperty } from './shape';

export const NO_CHAPTER =
  'There are no properties here. Give the Properties section of a chapter, from "Object Number" to its last "Attr-" line.';

/** Reads texts of the manual, or exported definitions. Of two that describe one object, the first counts. */
export function define(texts: readonly string[]): Defined<AsiController> {
  const all: Library = { objects: [] };
  const findings = texts.map((text) => {
    const { objects, selectCodes, findings: own } = readText(text);
    if (selectCodes) all.selectCodes = { ...selectCodes, ...all.selectCodes };
    for (const definition of objects)
      if (!all.objects.some(({ number }) => number === definition.number)) all.objects.push(definition);
      else
        own.push({
          severity: 'warning',
          message: `${titleOf(codeOf(definition))} was defined before, and is left out`,
        });
    return own;
  });
  return { file: writeLibrary(all), findings, addTo: (draft) => addTo(draft, all) };
}

type Read = Library & { findings: Finding[] };

const error = (message: string): Finding => ({ severity: 'error', message });

function readText(text: string): Read {
  try {
    return isLibrary(text) ? readExported(text) : readManual(text);
  } catch (problem) {
    if (problem instanceof InputError) return { objects: [], findings: [error(problem.message)] };
    throw problem;
  }
}

function readManual(text: string): Read {
  const { chapters, skipped } = readChapters(text);
  const findings = [...skipped.map(notPlaced), ...chapters.flatMap(findingsOf)];
  const objects = chapters.map(({ definition }) => definition);
  return { objects, findings: objects.length > 0 ? findings : [...findings, error(NO_CHAPTER)] };
}

function readExported(text: string): Read {
  const library = readLibrary(text);
  const findings = library.objects.flatMap((definition) =>
    faultsOf(definition).map(({ message }) => error(`${titleOf(codeOf(definition))}: ${message}`)),
  );
  return { ...library, findings };
}

function notPlaced({ line, source, reason }: Unplaced): Finding {
  return { severity: 'warning', message: `Not placed, as ${reason}: ${source}`, span: { line, column: 1 } };
}

function findingsOf({ definition, unplaced, doubts, lines }: Chapter): Finding[] {
  const span = { line: lines[0]!.number, column: 1 };
  const doubted = doubts.map((doubt): Finding => ({
    severity: 'warning',
    message: `${definition.name}: ${doubt}`,
    span,
  }));
  return [...doubted, ...unplaced.map(notPlaced)];
}

function addTo(draft: AsiController, { objects, selectCodes }: Library): string[] {
  const notes = objects.flatMap((definition) => {
    const code = codeOf(definition);
    if (isBuiltIn(code) || !hasObject(new Memory(draft).platform, code)) return [];
    if (suits(draft, definition)) return acceptMatched(draft, definition);
    if (!definitionOf(draft, code)) accept(draft, definition);
    const sizes = `it has ${describeLayout(definition)}, and the unit has ${describeLayout(draft.layouts![code]!)}`;
    return `The new definition of ${titleOf(code)} is not used: ${sizes}`;
  });
  offerSelects(draft, selectCodes);
  return notes;
}

/** Nobody is there to confirm the matches that are proposed by name. So they are accepted too, and each is told. */
function acceptMatched(draft: AsiController, definition: Definition): string[] {
  const code = codeOf(definition);
  const standIn = standInFor(code);
  if (!standIn) return accept(draft, definition);
  const confirmed = definition.matches ?? definitionOf(draft, code)?.matches;
  const matches = proposeMatches({ ...definition, matches: confirmed }, standIn);
  const matched = Object.keys(matches).length > 0 ? { ...definition, matches } : definition;
  const guesses = [...counterparts(matched, standIn)]
    .filter(([{ key }, { name }]) => confirmed?.[key] !== name)
    .map(([{ label }, property]) => `  ${label} = ${describeProperty(property, definition.size)}`);
  const warning =
    `warning: these settings of the stand-in for ${titleOf(code)} were matched by name, and accepted unchecked. ` +
    'A download writes each to the property beside it. To change one, press Match… under Object definitions.';
  return [...(guesses.length > 0 ? [warning, ...guesses] : []), ...accept(draft, matched)];
}
