import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { families } from '../../devices/families';
import { PAGES, PICTURES, searchManual, SECTIONS } from './manual';
import { manualSearch } from './search';
import { CONTENTS, resolveLink, sectionsOf, targetOf } from './sections';

const MADE_UP = sectionsOf({
  'pumps.md':
    '# Pumps\n\n<!-- help: pumps -->\n\nA seal may leak.\n\n## The `seal`\n\n<!-- help: pumps/seal, glands -->\n',
  'more/fans.md': '# Fans\n\n```sh\n# no heading\n```\n\n## Belts\n\nSee [the **seal**](../pumps.md#gland).',
});

test('a view gets the section that names it, or else the one for what it is in, or else the contents', () => {
  expect(targetOf(MADE_UP, ['pumps/seal', 'pumps'])).toBe('pumps.md#the-seal');
  expect(targetOf(MADE_UP, ['pumps/motor', 'pumps'])).toBe('pumps.md');
  expect(targetOf(MADE_UP, ['valves'])).toBe(CONTENTS);
});

test('a search puts headings first and then the shorter text, and finds neither addresses of links nor comments', () => {
  const found = (query) => manualSearch(MADE_UP)(query, 9).map(({ target }) => target);
  expect(found('Seal')).toEqual(['pumps.md#the-seal', 'more/fans.md#belts', 'pumps.md']);
  expect(found('no heading')).toEqual(['more/fans.md']);
  expect(found('gland')).toEqual([]);
});

test.each([
  ['tuning a PID', 'program-asic2.md'],
  ['how do I replace a controller', 'back-up.md'],
  ['night faul', 'night-fault.md'],
  ['XMODEM', 'sm805.md'],
])('"%s" finds %s among its first three', (query, page) => {
  expect(searchManual(query, 3).map(({ target }) => target.split('#')[0])).toContain(page);
});

const everyPage = Object.fromEntries(
  readdirSync('docs', { recursive: true })
    .filter((file) => file.endsWith('.md'))
    .concat('../README.md', '../CONTRIBUTING.md')
    .map((file) => [file.replaceAll('\\', '/'), readFileSync(`docs/${file}`, 'utf8')]),
);
const linksOn = (page) => [...everyPage[page].matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, href]) => href);

test('every link in the docs leads to a file, or to a heading that is there', () => {
  const targets = new Set(sectionsOf(everyPage).map(({ target }) => target));
  const leads = (page, href) => {
    const target = resolveLink(page, href);
    if (target?.includes('.md')) return targets.has(target);
    return existsSync(new URL(href.replace(/#.*/, ''), new URL(`../../../docs/${page}`, import.meta.url)));
  };
  const broken = Object.keys(everyPage).flatMap((page) =>
    linksOn(page).flatMap((href) => (leads(page, href) ? [] : `${page}: ${href}`)),
  );
  expect(broken).toEqual([]);
});

test('every page and picture of the help is linked to', () => {
  const linked = Object.keys(everyPage).flatMap((page) => linksOn(page).map((href) => resolveLink(page, href)));
  const shipped = Object.keys({ ...PAGES, ...PICTURES }).filter((file) => file !== CONTENTS);
  expect(shipped.length).toBeGreaterThan(20);
  expect(shipped.filter((file) => !linked.some((target) => target?.split('#')[0] === file))).toEqual([]);
});

test('every family has a section of help, and no view has two', () => {
  const helped = SECTIONS.flatMap(({ views }) => views);
  expect(helped).toEqual(expect.arrayContaining(families.map(({ id }) => id)));
  expect(helped).toEqual([...new Set(helped)]);
});
