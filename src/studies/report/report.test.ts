import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectOf } from '../../sim/testing/sites';
import { lab } from '../testing/lab';
import { report } from './report';

const DATE = { date: '5 January 2026' };
const wordsOf = (html) =>
  html
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

test("users' text stays text, wherever it is written", () => {
  const text = (place) => `</title></svg>"'><script>${place}&amp;`;
  const id = '"><script>id';
  const project = lab(
    {
      name: text('name'),
      description: text('description'),
      controllers: [
        { id: 'ahu', model: 'ASIC/2-7540', name: text('ahu'), note: text('note'), notes: { 'BO-01': text('notes') } },
        { id, model: 'Modbus', bus: text('bus'), [text('field')]: 1 },
      ],
      checkout: {
        'ahu/BO-01': { result: 'pass', initials: text('initials'), date: text('date'), note: text('remark') },
      },
      scenarios: [{ name: text('scenario'), steps: [{ expect: { [text('address')]: 1 }, note: text('step') }] }],
    },
    { 'ahu/OUT-00.name': '<script>block' },
  );
  const html = report(project, DATE);
  expect(html).not.toContain('<script');
  for (const place of 'name description ahu note notes bus field initials date remark scenario address step'.split(' '))
    expect(html).toContain(`&#60;script&#62;${place}&#38;amp;`);
  expect(html).toMatch(/<text class="name"[^>]*>&#60;script&#62;block/);
});

test('no name can turn the text after it round, or leave half a character in it', () => {
  const name = 'Supply air\u202e\ud800';
  const scenarios = [{ name, steps: [{ expect: { 'ahu/BO-01': true } }] }];
  const html = report(lab({ name, scenarios }, { 'ahu/OUT-00.name': name }), DATE);
  expect(html).toContain('Supply air\ufffd');
  expect(html).not.toMatch(/\u202e|\\202e|\p{Surrogate}/u);
});

test('it needs nothing but itself', () => {
  expect(report(lab(), DATE)).not.toMatch(/ src=|url\(|@import|<link|href="[^#]/);
});

test('it runs the scenarios, tells why one fails, and says that they are simulated', () => {
  const scenarios = [
    { name: 'it starts', steps: [{ set: { 'ahu/IN-01': 'closed' } }, { expect: { 'ahu/BO-01': true }, within: '5s' }] },
    { name: 'it starts by itself', steps: [{ expect: { 'ahu/BO-01': true }, within: '5s' }] },
  ];
  const words = wordsOf(report(lab({ scenarios }), DATE));
  expect(words).toContain('1 of 2 scenarios pass: simulated, not a site test.');
  expect(words).toContain('it starts by itself FAILED Step 1: ahu · BO-01 should be On within 5 s, but was Off');
});

test('a simulated checkout result is not counted as one from the site', () => {
  const checkout = { 'ahu/IN-01': { result: 'pass' }, 'ahu/IN-02': { result: 'pass', simulated: true } };
  expect(wordsOf(report(lab({ checkout }), DATE))).toContain('Checkout on site: 1 of 3 terminals passed');
});

test('a part can be left out', () => {
  const whole = report(lab(), DATE);
  const short = report(lab(), { ...DATE, without: ['diagrams', 'checkout'] });
  for (const part of ['<svg', 'Checkout sheet'])
    expect([whole, short].map((html) => html.includes(part))).toEqual([true, false]);
});

test('every output of a wide cause-and-effect matrix is on a sheet, with the cause that reaches it', () => {
  const source = [...Array.from({ length: 9 }, (_, at) => `O${at + 1} = I1/${at + 1}A`), 'END'];
  const [network] = JSON.parse(readFileSync('cases/site.fieldbench.json', 'utf8')).controllers;
  const fire = { ...network, source: [...network.source.slice(0, -2), ...source] };
  const words = wordsOf(report(projectOf({ controllers: [fire] }), { ...DATE, without: ['checkout', 'scenarios'] }));
  const [, first, second] = words.split(/Sheet \d of 2/);
  expect(
    first
      .match(/fire\/[IO]\d/g)
      .join(' ')
      .replaceAll('fire/', ''),
  ).toBe('O1 O2 O3 O4 O5 I1 I2 I3 I4 I5');
  expect(
    second
      .match(/fire\/[IO]\d/g)
      .join(' ')
      .replaceAll('fire/', ''),
  ).toBe('O6 O7 O8 O9 I6 I7 I8 I9');
});

test('the diagrams can be had without the settings', () => {
  const html = report(lab(), { ...DATE, without: ['settings'] });
  expect([html.includes('<svg'), html.includes('<h3>Settings')]).toEqual([true, false]);
});

test('a part with nothing in it has no chapter', () => {
  const html = report(projectOf({ controllers: [{ id: 'rtu', model: 'SM805' }] }), DATE);
  expect(html.match(/(?<=<h2>).*?(?=<)/g)).toEqual(['1. rtu · SM805']);
});

test('the point list has a wire that names its terminal', () => {
  const project = lab({ wires: [{ from: 'fan/proof', to: 'ahu/in-02' }] });
  expect(wordsOf(report(project, DATE))).toContain('pull-up fan · Proof switch');
});

test("an output's figure ends at its terminal, and is no wider than can be read on a page", () => {
  const project = projectOf(JSON.parse(readFileSync('examples/lift-station.fieldbench.json', 'utf8')));
  const html = report(project, { ...DATE, without: ['scenarios'] });
  expect(html.match(/<figcaption>Logic for PUMP 1/g)).toHaveLength(1);
  const widths = [...html.matchAll(/viewBox="\S+ \S+ (\d+)/g)].map(([, width]) => Number(width));
  // A landscape A4 page is 1030 px across, and 12 px text must stay above 5 pt.
  expect((12 * 0.75 * 1030) / Math.max(...widths)).toBeGreaterThan(5);
});

test('each rule has its verdict, as a proof of the simulation, with the assumptions that it rests on', () => {
  const { controllers } = JSON.parse(readFileSync('examples/smoke-control.fieldbench.json', 'utf8'));
  const parameters = controllers[1].source.filter((line) => /^[A-Z]{3}\w = \d+$/.test(line));
  const rule = (name, input, more) => ({ name, when: { [input]: 'A' }, expect: { 'fire/O1': true }, ...more });
  const project = projectOf({
    controllers: [{ id: 'fire', model: 'IO-NET', address: 0, source: [...parameters, 'O1 = I0/1A', 'END'] }],
    rules: [rule('<b>kept', 'fire/I1', { within: '5s', after: '1min' }), rule('missed', 'fire/I2', { within: '5s' })],
  });
  const html = report(project, { ...DATE, now: () => 0 });
  const words = wordsOf(html);
  expect(html).not.toContain('<b>kept');
  expect(words).toContain('1 of 2 rules hold; 1 broken. A proof is of the simulation, and not of the site.');
  expect(words).toMatch(/kept Whenever fire · Input 1 is Alarm, .* Holds Under assumptions 1, 2/);
  expect(words).toMatch(/missed Whenever .* BROKEN .*Input 2 goes to Alarm.*Assumptions Field inputs change/);
  expect(wordsOf(report(project, { ...DATE, without: ['rules'] }))).not.toContain('rules hold');
});
