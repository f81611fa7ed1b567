// Joins the clauses of a condition into English. Where a sentence could be read in two ways, it becomes a list.
import {
  all,
  any,
  isTest,
  negated,
  partsOf,
  testsIn,
  type Condition,
  type Group,
  type Parity,
  type Test,
} from './condition';
import { capitalised, joined, listed, plain, say, type Phrase, type Statement } from './text';

/** One test in words. Those with the same `singular` and a `plural` may share it: "A and B are on". */
export interface Clause {
  subject: Phrase;
  singular: Phrase;
  plural?: Phrase;
  /** For a comparison, what follows its verb. Those of one subject may share that: "A is above 9 or below 1". */
  limit?: Phrase;
}

/** A sentence holds this many clauses before its "unless", and as many after. */
const MOST_CLAUSES = 3;
/** This many names that count up are given as a range. */
const SHORTEST_RANGE = 5;

export class Grammar {
  constructor(private readonly clauseOf: (test: Test) => Clause) {}

  /** `lead` ends in a word such as "while". */
  sentence(lead: Phrase, condition: Condition, { unless = true } = {}): Statement {
    const phrase = unless ? this.withExceptions(condition) : this.inline(condition);
    if (phrase) return { text: say`${lead} ${phrase}.` };
    const { text, items } = this.list(condition as Group | Parity);
    return { text: say`${lead} ${text}`, items };
  }

  /** `undefined` if it needs a list. */
  inline(condition: Condition): Phrase | undefined {
    if (typeof condition === 'boolean') return [`a condition holds that is ${condition ? 'always' : 'never'} met`];
    if (isTest(condition)) return this.together([this.clauseOf(condition)], 'all', false);
    if (condition.kind !== 'all' && condition.kind !== 'any') return undefined;
    const clauses = this.gathered(condition).map((part) => (isPhrase(part) ? part : this.asOneClause(part)));
    if (clauses.length > MOST_CLAUSES || clauses.includes(undefined)) return undefined;
    const word = condition.kind === 'all' ? 'and' : 'or';
    const isPlain = clauses.length === testsIn(condition).length;
    if (!isPlain && clauses.length === MOST_CLAUSES) return undefined;
    return isPlain ? listed(clauses as Phrase[], word) : joined(clauses as Phrase[], `, ${word} `);
  }

  /** For the middle of a sentence, where no list can stand. */
  bracketed(condition: Condition): Phrase {
    const phrase = this.inline(condition);
    if (phrase) return phrase;
    const { parts } = condition as Group | Parity;
    const items = parts.map((part) => this.bracketed(part));
    return say`${headingOf(condition as Group | Parity)} (${joined(items, '; ')})`;
  }

  /** What must hold, and what would prevent it. */
  divide(condition: Condition): { needs: Condition; exception: Condition } {
    const parts = partsOf(condition, 'all');
    return {
      needs: all(...parts.filter((part) => !isNegative(part))),
      exception: any(...parts.filter(isNegative).map(negated)),
    };
  }

  private withExceptions(condition: Condition): Phrase | undefined {
    const { needs, exception } = this.divide(condition);
    if (needs === true || exception === false) return this.inline(condition);
    const [first, second] = [this.inline(needs), this.inline(exception)];
    const isClear = first && !first.includes(', or ');
    return isClear && second ? say`${first}, unless ${second}` : this.inline(condition);
  }

  private list(condition: Group | Parity): Statement {
    const isGroup = condition.kind === 'all' || condition.kind === 'any';
    const items = (isGroup ? this.gathered(condition as Group) : condition.parts).map((part): Statement => {
      const phrase = isPhrase(part) ? part : this.withExceptions(part);
      const item = phrase ? { text: phrase } : this.list(part as Group | Parity);
      return { ...item, text: capitalised(item.text) };
    });
    return { text: [`${headingOf(condition)}:`], items };
  }

  /** Its tests in words, those that say the same of several subjects as one; and its other parts as they are. */
  private gathered({ kind, parts }: Group, isNested = false): (Phrase | Condition)[] {
    const sets = new Map<unknown, Clause[] | Condition>();
    for (const part of parts) {
      const clause = isTest(part) ? this.clauseOf(part) : undefined;
      const key = clause?.plural ? `… ${plain(clause.singular)}` : clause?.limit ? `${plain(clause.subject)} …` : part;
      sets.set(key, clause ? [...((sets.get(key) as Clause[] | undefined) ?? []), clause] : part);
    }
    return [...sets.values()].map((set) => (Array.isArray(set) ? this.together(set, kind, isNested) : set));
  }

  private asOneClause(part: Condition): Phrase | undefined {
    if (typeof part === 'boolean' || (part.kind !== 'all' && part.kind !== 'any')) return undefined;
    const [only, second] = this.gathered(part, true);
    return second === undefined && isPhrase(only!) ? only : undefined;
  }

  private together(clauses: readonly Clause[], kind: Group['kind'], isNested: boolean): Phrase {
    const { subject, singular, plural = singular, limit } = clauses[0]!;
    const [word, opening] = kind === 'all' ? (['and', 'both '] as const) : (['or', 'either '] as const);
    if (clauses.length === 1) return say`${subject} ${singular}`;
    if (limit)
      return say`${subject} is ${isNested && opening}${listed(
        clauses.map((clause) => clause.limit!),
        word,
      )}`;
    const subjects = inRanges(clauses.map((clause) => clause.subject));
    const verb = kind === 'all' ? plural : singular;
    const denied = kind === 'all' && clauses.length > 2 && /^is not (.*)/.exec(plain(singular));
    if (denied) return say`none of ${listed(subjects)} is ${denied[1]}`;
    if (subjects.length < clauses.length || (isNested && clauses.length > 2))
      return say`${kind} of ${listed(subjects)} ${verb}`;
    return say`${isNested && opening}${listed(subjects, word)} ${verb}`;
  }
}

function headingOf({ kind, parts }: Group | Parity): string {
  if (kind === 'all') return 'all of these are true';
  if (kind === 'any') return 'any of these is true';
  if (parts.length > 2) return `an ${kind} number of these are true`;
  return kind === 'odd' ? 'exactly one of these is true' : 'both or neither of these are true';
}

function isPhrase(part: Phrase | Condition): part is Phrase {
  return Array.isArray(part);
}

/** It only says what is not so. */
function isNegative(condition: Condition): boolean {
  const denies = (test: Test): boolean => {
    if (test.kind !== 'state' || test.subject.kind === 'watchdog' || test.subject.kind === 'compare') return false;
    const count = test.among[1] - test.among[0] + 1;
    return count === 2 ? test.states[0] === 0 : test.states.length > count / 2;
  };
  return typeof condition === 'object' && testsIn(condition).every(denies);
}

/** "Level 1 smoke to Level 24 smoke" */
function inRanges(subjects: readonly Phrase[]): Phrase[] {
  const following = (name: string): string =>
    name.replace(/\d+(?=\D*$)/, (digits) => `${Number(digits) + 1}`.padStart(digits.length, '0'));
  const runs: Phrase[][] = [];
  for (const subject of subjects) {
    const last = runs.at(-1)?.at(-1);
    const goesOn = last && plain(subject) !== plain(last) && plain(subject) === following(plain(last));
    if (goesOn) runs.at(-1)!.push(subject);
    else runs.push([subject]);
  }
  return runs.flatMap((run) => (run.length < SHORTEST_RANGE ? run : [say`${run[0]} to ${run.at(-1)}`]));
}

export function namesInRanges(names: readonly Phrase[]): Phrase {
  return listed(inRanges(names));
}
