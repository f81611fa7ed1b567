import { produce } from 'immer';
import { memoize } from '../../../core/memoize';
import { hex } from '../../../core/value';
import type { AsiController } from './controller';
import { isBitSelect, selectedField, selectFor, SELECTS } from './handle';
import type { Instance } from './instance';
import { isGuessedPlace } from './object';
import { bitsAt, overlap, type Row } from './row';
import { handleUses, unnamedCodes, type HandleUse } from './select-codes';
import { programOf } from './settings';
import { shortName } from './stored';

/** A name that a code could have. */
export interface Candidate {
  select: string;
  evidence: string[];
}

/** A code that came from a unit, and what its handles say of its name. It is never named without the user. */
export interface CodeEvidence {
  code: number;
  uses: HandleUse[];
  /** The likeliest first. */
  candidates: Candidate[];
  /** Only the first candidate takes a whole property wherever the code is used, and no other code needs it. */
  isSure: boolean;
}

/** What one handle says for a select. */
interface Vote {
  select: string;
  weight: number;
  /** It takes a whole property that the target has with its present settings. */
  fits?: boolean;
  reason: string;
}

const TAKES_PROPERTY = 1;
const IS_IN_STEP = 0.75;
const TAKES_IDLE_PROPERTY = 0.5;
/** Added for a reading that other blocks commonly point at. */
const IS_COMMON = 0.75;
const MOST_REASONS = 3;

export const codeEvidence = memoize((controller: AsiController): CodeEvidence[] => {
  const codes = [...unnamedCodes(controller)].map(([code, uses]) => ({ code, uses, fitting: selectsFitting(uses) }));
  const known = new Map(Object.entries(controller.selectCodes ?? {}));
  const sure = new Map<number, string>();
  // A name that one code must have is thereby taken from the others, which may leave one of those with one.
  for (let before = -1; before < sure.size;) {
    before = sure.size;
    const open = codes
      .filter(({ code }) => !sure.has(code))
      .map(({ code, fitting }) => ({ code, free: fitting.filter((select) => !known.has(select)) }))
      .filter(({ free }) => free.length === 1);
    for (const { code, free } of open) {
      if (open.some((other) => other.code !== code && other.free[0] === free[0])) continue;
      sure.set(code, free[0]!);
      known.set(free[0]!, code);
    }
  }
  return codes.map(({ code, uses }) => {
    const isFree = (select: string): boolean => (sure.has(code) ? sure.get(code) === select : !known.has(select));
    const votes = [...uses.flatMap(votesOf), ...stepVotes(code, known)].filter(({ select }) => isFree(select));
    return { code, uses, candidates: ranked(votes), isSure: sure.has(code) };
  });
});

/**
 * A unit is read into a copy of the project's controller, whose names may belong to another program. Here its blocks
 * have only the names that the unit itself holds.
 */
export function withUnitNames(read: AsiController): AsiController {
  return produce(read, (draft) => {
    for (const instance of programOf(read).all()) {
      const { code, rows } = instance.object;
      const stored = draft.objects?.[code]?.[instance.index];
      const held = rows.storedName && instance.has(rows.storedName) ? String(instance.read(rows.storedName)) : '';
      if (stored?.name && held !== shortName(stored.name)) stored.name = held.trim();
    }
  });
}

/** In words, each named code that its handles speak against: none of them takes a property by that name. */
export function doubtedNames(controller: AsiController): string[] {
  const named = Object.entries(controller.selectCodes ?? {});
  const uses = handleUses(controller).filter((use) => votesOf(use).length > 0);
  const misread = named.flatMap(([select, code]) => {
    const own = uses.filter(({ pointer }) => pointer.select === select);
    const makesSense = own.length === 0 || own.some((use) => readsSomething(use, select));
    return makesSense ? [] : `No handle with the code 0x${hex(code, 2)} reads a property as ${select}`;
  });
  const rivalled = [...unnamedCodes(controller)].flatMap(([code, own]) => {
    const [only, ...others] = selectsFitting(own);
    const its = only === undefined || others.length > 0 ? undefined : controller.selectCodes?.[only];
    const isUnseen = its !== undefined && !uses.some(({ pointer }) => pointer.select === only);
    return isUnseen ? `${only} is named 0x${hex(its, 2)}, which no handle has, and 0x${hex(code, 2)} fits it` : [];
  });
  return [...misread, ...rivalled];
}

/** The selects that take a whole property in each handle whose target is known. */
function selectsFitting(uses: readonly HandleUse[]): string[] {
  const each = uses
    .map((use) => votesOf(use).flatMap(({ select, fits }) => (fits ? select : [])))
    .filter((selects) => selects.length > 0);
  return SELECTS.filter((select) => each.length > 0 && each.every((selects) => selects.includes(select)));
}

function votesOf({ instance, row, pointer }: HandleUse): Vote[] {
  const target = instance.target(row)?.instance;
  if (!target || isGuessedPlace(target.object, pointer.attribute)) return [];
  return propertiesAt(target, pointer.attribute).flatMap((property) => {
    const select = selectFor(target.object.layout, property);
    if (!select || (row.expects === 'analog' && isBitSelect(select))) return [];
    const fits = target.applies(property);
    const weight = (fits ? TAKES_PROPERTY : TAKES_IDLE_PROPERTY) + (property.offered ? IS_COMMON : 0);
    const remark = fits ? '' : ', which its type does not use';
    return {
      select,
      weight,
      fits,
      reason: `${instance.title} would read ${target.title} · ${property.label}${remark}`,
    };
  });
}

function propertiesAt(target: Instance, attribute: number): Row[] {
  return target.object.properties.filter((row) => row.attribute === attribute && row.role !== 'command');
}

function readsSomething(use: HandleUse, select: string): boolean {
  const { instance, row, pointer } = use;
  if (votesOf(use).some((vote) => vote.select === select)) return true;
  if (row.expects === 'analog' && isBitSelect(select)) return false;
  const target = instance.target(row)!.instance;
  const { at, mask } = selectedField(target.object.layout, pointer.attribute, select);
  return propertiesAt(target, pointer.attribute).some((one) => target.applies(one) && overlap(one, bitsAt(at, mask)));
}

/** Firmware is likely to number its bit selects in their order. */
function stepVotes(code: number, known: ReadonlyMap<string, number>): Vote[] {
  const [first] = [...known].flatMap(([anchor, its]) => {
    const select = SELECTS[SELECTS.indexOf(anchor) + code - its];
    if (!select || its === code || !isBitSelect(anchor) || !isBitSelect(select)) return [];
    const apart = `${Math.abs(code - its)} ${code > its ? 'above' : 'below'}`;
    return { select, weight: IS_IN_STEP, reason: `The code is ${apart} that of ${anchor}, and so is the bit` };
  });
  return first ? [first] : [];
}

function ranked(votes: readonly Vote[]): Candidate[] {
  const candidates = SELECTS.map((select) => {
    const own = votes.filter((vote) => vote.select === select);
    const reasons = [...new Set(own.map(({ reason }) => reason))];
    const more = reasons.length - MOST_REASONS;
    const evidence = more > 1 ? [...reasons.slice(0, MOST_REASONS), `${more} more handles agree`] : reasons;
    return { select, evidence, weight: own.reduce((sum, { weight }) => sum + weight, 0) };
  });
  return candidates
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ select, evidence }) => ({ select, evidence }));
}
