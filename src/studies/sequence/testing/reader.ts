// Reads the English of a sequence back, as a person would, and tells what it claims. It shares no code with the writer.
import { entriesOf } from '../text';

const STATE = '(?:not )?(?:on|off|set|clear|closed|open circuit|open|short circuit|normal|in alarm|in fault|isolated)';
const VERB = [
  `(?:is|are|was|were) ${STATE}(?:(?:, | or )${STATE})*(?: in the scan before| \\d+ scans before)?`,
  `(?:becomes?|stops? being) ${STATE}(?:(?:, | or )${STATE})*`,
  'comes? on|goe?s? off|closes?|opens?|changes?|goe?s? into alarm|comes? out of alarm',
].join('|');
const CLAUSE = new RegExp(`(either |both |any of |all of |none of )?(@\\d+(?:(?:, | and | or )@\\d+)*) (${VERB})`, 'g');
const CHANGES = [
  [/^comes? on/, 'on'],
  [/^goe?s? off/, 'off'],
  [/^close/, 'closed'],
  [/^open/, 'open'],
  [/into alarm/, 'in alarm'],
  [/out of alarm/, 'not in alarm'],
] as const;

class NotRead extends Error {}

/**
 * For each entry with an address, whose first sentences it can read: what they say that its value is now.
 * `stateOf(address, scansAgo)` gives a point's state in the words of the sentences.
 */
export function claimsOf(sequence) {
  return entriesOf(sequence).flatMap(({ address, statements }) => {
    const addresses = [];
    const written = ({ text, items = [] }) => ({
      text: text
        .map((piece) => (piece.kind === 'name' ? `@${addresses.push(piece.address) - 1}` : (piece.text ?? piece)))
        .join(''),
      items: items.map(written),
    });
    const sentences = statements.map(written).flatMap(({ text, items }) => {
      const parts = text.split(/(?<=\.) (?=[A-Z@])/);
      return parts.map((part, place) => ({ text: part, items: place === parts.length - 1 ? items : [] }));
    });
    try {
      return address ? { address, ...claimOf(sentences, addresses) } : [];
    } catch (error) {
      if (error instanceof NotRead) return [];
      throw error;
    }
  });
}

function claimOf([first, second, ...rest], addresses) {
  const read = (pattern, sentence) => {
    const [, words] = pattern.exec(sentence?.text ?? '') ?? [];
    return words === undefined ? undefined : conditionOf({ text: words, items: sentence.items }, addresses);
  };
  const was = (stateOf) => ['on', 'set'].some((word) => stateOf(addresses[0], 1).includes(word));
  if ([second, ...rest].some((each) => /proved|proof|stays (on|off) for|calculated every/.test(each?.text)))
    throw new NotRead();
  if (/^@0 (is always off|never runs|is never set)\./.test(first.text)) return { kind: 'plain', value: () => false };
  if (/^@0 (is on|runs) all the time/.test(first.text)) return { kind: 'plain', value: () => true };
  const plain = read(/^@0 (?:is on|runs) (?:while|for one scan when) (.*)/, first);
  if (plain) return { kind: 'plain', value: plain };
  const delayed = /that ends/.test(second?.text) && read(/^@0 comes on (?:after a delay of .*? )?when (.*)/, first);
  if (delayed) return { kind: 'delayed', value: delayed };
  const toggle = read(/^@0 changes over (?:each time|in every scan in which) (.*)/, first);
  if (toggle) return { kind: 'toggle', value: (stateOf) => was(stateOf) !== toggle(stateOf) };

  const set = read(/^(?:While it is off, @0 comes on|@0 is set|@0 comes on, and stays on,) when (.*)/, first);
  if (!set) throw new NotRead();
  const [, proviso] = /[Pp]rovided that (.*?)(?:, it |\.$)/.exec(second.text) ?? [];
  const cause = /clears it/.test(second.text)
    ? () => false
    : read(/[Ii]t (?:is cleared|goes off) when (.*?)(?:, provided that .*)?$/, second);
  if (!cause) throw new NotRead();
  const allows = !proviso
    ? () => true
    : proviso.startsWith('nothing')
      ? (stateOf) => !set(stateOf)
      : conditionOf({ text: proviso }, addresses);
  return { kind: 'latch', value: (stateOf) => (was(stateOf) ? !(cause(stateOf) && allows(stateOf)) : set(stateOf)) };
}

function conditionOf({ text: given, items = [] }, addresses) {
  const text = given.replace(/[.:]$/, '').replace(/^[A-Z]/, (letter) => letter.toLowerCase());
  if (items.length > 0) {
    const parts = items.map((item) => conditionOf(item, addresses));
    const fits = {
      'all of these are true': (count) => count === parts.length,
      'any of these is true': (count) => count > 0,
      'exactly one of these is true': (count) => count === 1,
      'both or neither of these are true': (count) => count !== 1,
      'an odd number of these are true': (count) => count % 2 === 1,
      'an even number of these are true': (count) => count % 2 === 0,
    }[text];
    if (!fits) throw new NotRead();
    return (stateOf) => fits(parts.filter((part) => part(stateOf)).length);
  }
  const [needs, exception] = text.split(', unless ').map((words) => clausesOf(words, addresses));
  return (stateOf) => needs(stateOf) && !exception?.(stateOf);
}

function clausesOf(text, addresses) {
  const joints = text.replace(CLAUSE, '|');
  if (!/^\|((, |,? and |,? or )\|)*$/.test(joints)) throw new NotRead();
  if (joints.includes('and') && joints.includes('or')) throw new Error(`"${text}" can be read in two ways`);
  const clauses = [...text.matchAll(CLAUSE)].map(([, opening = '', subjects, verb]) => {
    const points = subjects.match(/\d+/g).map((place) => addresses[place]);
    if (points.includes(undefined)) throw new NotRead();
    const test = verbOf(verb);
    if (opening === 'none of ') return (stateOf) => !points.some((point) => test(point, stateOf));
    const method = opening === 'any of ' || subjects.includes(' or ') ? 'some' : 'every';
    return (stateOf) => points[method]((point) => test(point, stateOf));
  });
  return (stateOf) => clauses[joints.includes('or') ? 'some' : 'every']((clause) => clause(stateOf));
}

function verbOf(verb) {
  const isIn = (states, ago) => (point, stateOf) =>
    states
      .replace(/^not /, '')
      .split(/, | or /)
      .some((state) => stateOf(point, ago).includes(state)) !== states.startsWith('not ');
  const [, states, before, scans] =
    /^(?:is|are|was|were) (.*?)( in the scan before| (\d+) scans before)?$/.exec(verb) ?? [];
  if (states) return isIn(states, Number(scans ?? (before ? 1 : 0)));
  if (verb.startsWith('change')) return (point, stateOf) => `${stateOf(point, 0)}` !== `${stateOf(point, 1)}`;
  const reached =
    CHANGES.find(([pattern]) => pattern.test(verb))?.[1] ??
    verb.replace(/^becomes? /, '').replace(/^stops? being /, 'not ');
  return (point, stateOf) => isIn(reached, 0)(point, stateOf) && !isIn(reached, 1)(point, stateOf);
}
