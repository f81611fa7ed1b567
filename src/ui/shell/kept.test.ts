import '../state/testing/page';
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { checkProject } from '../../project/check/project';
import { renumber } from '../../project/edits';
import { differencesOf } from '../../studies/compare/differences';
import { endDocument, isAtRisk, isUnsaved, TAB_DOCUMENT, useDocument } from '../state/document';
import { edit, getProject, setProject, useProjectState } from '../state/project';
import { forgetKept, keep, listKept } from '../state/recovery';
import { answering } from '../state/testing/dialogs';
import { discardKept, noteResumed, refreshRecent, useRecent, useUnopened } from './kept';
import { newProject, openFile, openKept } from './opening';
import { start } from './start';

// What the browser held after some work in the first release. The file is never edited.
const RELEASED = JSON.parse(readFileSync('src/project/fixtures/stored-copies-1.json', 'utf8'));
const [, , leftOpen] = RELEASED;

const isOpen = () => useProjectState.getState().project !== undefined;
const stored = () =>
  vi.waitFor(async () => expect((await listKept())[0].text).toBe(JSON.stringify(getProject())), { interval: 1 });

/** As after a crash: nothing was closed, and this tab is new. */
async function startAfresh() {
  setProject(undefined);
  useProjectState.setState({ opening: 0 });
  sessionStorage.setItem(TAB_DOCUMENT, 'none');
  await start();
}

beforeEach(async () => {
  await endDocument();
  noteResumed();
  for (const { id } of await listKept()) await forgetKept(id);
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  delete navigator.storage;
});

test.each(RELEASED)(
  'a copy that the first release stored opens whole, and as saved as it was: $name',
  async (record) => {
    await keep(record);
    await openKept((await listKept())[0]);
    expect(getProject()).toEqual(JSON.parse(record.text));
    expect([isUnsaved(), checkProject(getProject())]).toEqual([record.unsaved, []]);
  },
);

test('the work that it left open comes back by itself, and Compare knows what was renamed in it', async () => {
  for (const record of RELEASED) await keep(record);
  await startAfresh();
  expect(differencesOf(useDocument.getState().saved, getProject()).map(({ left, right }) => [left, right])).toEqual([
    ['lift', 'station-7'],
    ['Lift station', 'Mill Lane lift station'],
  ]);
});

test('edits come back after a crash, with what they renumbered', async () => {
  const points = [{ name: 'kw', table: 'input', address: 0 }];
  const file = { format: 'fieldbench', version: 1, controllers: [{ id: 'meter', model: 'Modbus', points }] };
  await openFile(new File([JSON.stringify(file)], 'meter.json'));
  edit('Rename', (draft) => renumber(draft, 'meter', new Map([['kw', 'power']])));
  await stored();
  await startAfresh();
  expect(differencesOf(useDocument.getState().saved, getProject())).toMatchObject([{ left: 'kw', right: 'power' }]);
});

test.each([
  ['an unknown model', { text: leftOpen.text.replace('"SM805"', '"SM999"') }],
  ['half its text', { text: leftOpen.text.slice(0, 500) }],
  ['a newer format', { text: leftOpen.text.replace('"version":1', '"version":9') }],
  ['nothing that it should', { text: { a: 1 }, name: {}, touched: 'never', lineage: 5, handle: 7 }],
])('a copy with %s is not opened, and can be had as a file and discarded', async (_, damage) => {
  await keep({ ...leftOpen, ...damage });
  await startAfresh();
  const { kept, problem, openAnyway } = useUnopened.getState();
  expect([isOpen(), typeof problem, openAnyway]).toEqual([false, 'string', undefined]);
  expect(kept.text).toBe(typeof damage.text === 'string' ? damage.text : '{"a":1}');
  answering(true);
  await discardKept(kept);
  expect([await listKept(), useUnopened.getState()]).toEqual([[], {}]);
});

test('a copy that stopped the page as it opened is not opened by itself again', async () => {
  await keep(leftOpen);
  await startAfresh();
  await stored();
  await startAfresh();
  expect(isOpen()).toBe(false);
  await useUnopened.getState().openAnyway();
  expect(getProject().name).toBe(leftOpen.name);
});

test('while the storage does not answer the page goes on and says so, and it catches up afterwards', async () => {
  let answer;
  const { getAll } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'getAll').mockImplementationOnce(function () {
    const request = getAll.call(this);
    const listen = request.addEventListener.bind(request);
    request.addEventListener = (type, heard) => listen(type, () => (answer = heard));
    return request;
  });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const started = startAfresh();
  await vi.advanceTimersByTimeAsync(3000);
  await started;
  vi.useRealTimers();
  await refreshRecent();
  expect(useRecent.getState().silent).toBe(true);

  await newProject();
  edit('Name', (draft) => (draft.name = 'Kept late'));
  await vi.waitFor(() =>
    expect([useDocument.getState().storageProblem, !!answer]).toEqual(['its storage does not answer', true]),
  );
  answer();
  await stored();
  expect(useDocument.getState().storageProblem).toBeUndefined();
});

test.each([true, false])(
  'closing on unsaved work asks first unless the browser grants persistent storage: %s',
  async (granted) => {
    navigator.storage = { persist: async () => granted };
    await newProject();
    expect(isAtRisk()).toBe(false);
    edit('Name', (draft) => (draft.name = 'Unsaved'));
    await stored();
    expect(isAtRisk()).toBe(!granted);
  },
);
