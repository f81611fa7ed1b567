// The sequence of a controller whose program has a neutral form.
import type { NeutralProgram, Signal } from '../../core/neutral/signal';
import { describeDuration, SECOND } from '../../core/time';
import { assuming, isStateTest, testsIn, type Condition } from './condition';
import { namesInRanges } from './grammar';
import { Graph, isFlag, startUpOf } from './graph';
import { byAddress, inputEntries, sentTo, wiredTo } from './inputs';
import { Logic } from './logic';
import { Names } from './names';
import { Outline } from './outline';
import type { Points } from './points';
import { rootsOf, type Purpose } from './roots';
import { Sentences } from './sentences';
import { paragraphs, say, SECTIONS, type ControllerSequence, type Entry, type Phrase, type Statement } from './text';
import { Wording } from './wording';

type Place = keyof typeof SECTIONS;

/** Everything that is said of a program, by term, before it is put in order. */
export interface Account {
  wording: Wording;
  purposes: ReadonlyMap<Signal, Purpose>;
  terms: Map<Signal, Sentences>;
}

export function accountOf(program: NeutralProgram, points: Points): Account {
  const graph = new Graph(program.period);
  const { purposes, terminals } = rootsOf(program, graph, points);
  const outline = new Outline(graph, points, new Set(purposes.keys()));
  const names = new Names(outline, points, terminals);
  const wording = new Wording(outline, new Logic(outline, points), names, points);
  const terms = new Map<Signal, Sentences>();
  const wanted = new Set(purposes.keys());
  for (const term of wanted) {
    terms.set(term, new Sentences(wording, term, terminals.get(term)?.terminal?.signal, program.retains));
    for (const mentioned of names.mentioned.get(term) ?? []) if (outline.isTerm(mentioned)) wanted.add(mentioned);
  }
  return { wording, purposes, terms };
}

export function describeProgram(
  program: NeutralProgram,
  points: Points,
): Pick<ControllerSequence, 'notes' | 'sections'> {
  const account = accountOf(program, points);
  const { places, details } = arranged(account);
  const turns = leadsAndLags(account);
  const entryOf = (term: Signal): Entry => {
    const { name, statements, incomplete, timetable } = account.terms.get(term)!;
    const { text, address } = name;
    const label = address && points.labelOf(address);
    const purpose = account.purposes.get(term);
    const wires = !address
      ? []
      : purpose === 'output'
        ? wiredTo(points, address)
        : purpose === 'sent'
          ? sentTo(points, address)
          : [];
    return {
      ...{ name: text, address, incomplete, timetable },
      label: label && label !== text && !text.endsWith(`(${label})`) ? label : undefined,
      statements: paragraphs([...statements, ...(turns.get(term) ?? []), ...wires]),
      details: (details.get(term) ?? []).map(entryOf),
    };
  };
  const sections = Object.entries(SECTIONS).map(([place, title]) => {
    const entries = [...places].flatMap(([term, its]) => (its === place ? entryOf(term) : []));
    return {
      title,
      entries: place === 'input' ? [...entries.sort(byAddress), ...inputEntries(account.wording)] : entries,
    };
  });
  return { notes: notesOn(program, account), sections };
}

/** What only one output needs stands under that output. What several need is said once, on its own. */
function arranged({ wording, purposes, terms }: Account): {
  places: Map<Signal, Place>;
  details: Map<Signal, Signal[]>;
} {
  const { names, points, outline, logic } = wording;
  const mentioned = names.allMentioned();
  const isIdleAlarm = (term: Signal): boolean =>
    purposes.get(term) === 'alarm' &&
    !mentioned.has(term) &&
    (logic.memoryOf(term)?.set ?? terms.get(term)!.condition) === false;
  const places = new Map<Signal, Place>();
  for (const term of terms.keys()) {
    const [contents] = outline.graph.sourcesOf(term);
    const isInput =
      term.kind === 'point' && (points.isInput(term.address) || (!isFlag(term) && contents!.kind === 'received'));
    const purpose = purposes.get(term);
    const place = isInput && (purpose ?? 'other') === 'other' ? 'input' : purpose;
    if (place && !isIdleAlarm(term)) places.set(term, place);
  }
  const needs = new Map<Signal, Signal[]>();
  const owners = new Map<Signal, Signal | 'several'>();
  for (const [head, place] of places) {
    const below = new Set([head]);
    for (const term of below)
      for (const each of names.mentioned.get(term) ?? []) if (terms.has(each) && !places.has(each)) below.add(each);
    needs.set(head, [...below].slice(1));
    for (const term of needs.get(head)!)
      if (!owners.has(term)) owners.set(term, head);
      else if (place !== 'other' || places.get(owners.get(term) as Signal) === 'other') owners.set(term, 'several');
  }
  for (const [term, owner] of owners) if (owner === 'several') places.set(term, 'shared');
  const details = [...needs].map(([head, below]) => [head, below.filter((term) => owners.get(term) === head)] as const);
  return { places, details: new Map(details) };
}

/** Two outputs lead in turn if one does with a toggle clear just what the other does with it set. */
function leadsAndLags({ wording, purposes, terms }: Account): Map<Signal, Statement[]> {
  const { logic, names } = wording;
  const conditionOf = (term: Signal): Condition => {
    const { condition = false } = terms.get(term) ?? {};
    const passed = isStateTest(condition) && condition.states[0] === 1 && terms.get(condition.subject)?.condition;
    return passed || condition;
  };
  const byToggle = new Map<Signal, Signal[]>();
  for (const [output, purpose] of purposes)
    for (const subject of new Set(testsIn(conditionOf(output)).map((test) => test.subject)))
      if (purpose === 'output' && logic.memoryOf(subject)?.kind === 'toggle')
        byToggle.set(subject, [...(byToggle.get(subject) ?? []), output]);

  const found = new Map<Signal, Statement[]>();
  for (const [toggle, outputs] of byToggle) {
    const when = (output: Signal, state: number): Condition =>
      assuming(conditionOf(output), ({ subject }) => (subject === toggle ? state : undefined));
    const swaps = (a: Signal, b: Signal): boolean =>
      typeof when(a, 0) === 'object' && logic.simplifier.areSame(when(a, 0), when(b, 1));
    for (const output of outputs) {
      const partner = outputs.find((other) => other !== output && (swaps(output, other) || swaps(other, output)));
      const text =
        partner && say`It alternates with ${names.of(partner)} as lead and lag, selected by ${names.of(toggle)}.`;
      if (text) found.set(output, [{ text }]);
    }
  }
  return found;
}

function notesOn({ period, retains }: NeutralProgram, { wording, purposes, terms }: Account): Statement[] {
  const { outline, points, quantities } = wording;
  const held = new Map<string, Phrase[]>();
  for (const [term, { name }] of terms) {
    const isHeld =
      term.kind === 'point' && isFlag(term) && (purposes.get(term) === 'output' || term.value.kind === 'startUp');
    const startUp = isHeld ? startUpOf(term) : undefined;
    const how =
      startUp &&
      `held ${startUp.value ? 'on' : 'off'} for the first ${describeDuration(Math.round(startUp.milliseconds / SECOND) * SECOND)} after power-up`;
    if (how) held.set(how, [...(held.get(how) ?? []), [name]]);
  }
  const memory = retains
    ? 'After a power cut its latches and timers start afresh, and its values are as set.'
    : 'A power cut clears its latches and timers.';
  const notes: Phrase[] = [
    [
      `It scans its program every ${describeDuration(period)}, so a change may take a few scans to pass through. Times are given as they are set. ${memory}`,
    ],
    ...[...held].map(([how, names]) => say`${namesInRanges(names)} ${names.length > 1 ? 'are' : 'is'} ${how}.`),
    ...[...outline.graph.links].map(
      (link) =>
        say`While ${points.inFull(points.inSite(link))} shows a failure, what is read or driven there keeps its last value.`,
    ),
    ...(quantities.calculates
      ? [
          [
            'Arithmetic is in whole counts: a division drops its remainder, and a result that is too large for its word rolls over.',
          ],
        ]
      : []),
  ];
  return notes.map((text) => ({ text }));
}
