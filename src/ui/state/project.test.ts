import './testing/page';
import { beforeEach, expect, test, vi } from 'vitest';
import { InputError } from '../../core/errors';
import { configure } from '../../project/configure';
import { changeId, removeMember } from '../../project/edits';
import { projectUid } from '../../project/identity';
import { projectOf } from '../../sim/testing/sites';
import '../shell/followEdits';
import { byController } from './byController';
import { usePanels } from './panels';
import { edit, getProject, redo, setProject, undo, useProjectState } from './project';
import { putOff } from './putOff';
import { navigate, useRoute } from './route';
import { onClose, perProject, projectStore } from './scope';
import { attempt, useToasts } from './toasts';

const lab = projectOf({
  name: 'Lab',
  controllers: [{ id: 'rtu', model: 'SM805', lines: { 1: { A: 'LEVEL', P: 'INTERNAL', Q: 'ANL IN' } } }],
  plants: [{ id: 'tank', model: 'tank' }],
  watch: ['rtu/LEVEL'],
});
const setHeight = (height, options) => edit('Height', (draft) => configure(draft, 'tank/height', height), options);
const height = () => getProject().plants[0].settings?.height;
const notices = () => useToasts.getState().toasts;

beforeEach(() => setProject(lab));

test('undo and redo bring back the very projects, and a new edit ends what could be redone', () => {
  setHeight(20);
  const edited = getProject();
  undo();
  expect(getProject()).toBe(lab);
  redo();
  expect(getProject()).toBe(edited);
  undo();
  setHeight(30);
  redo();
  expect(height()).toBe(30);
});

test('an edit that throws, or changes nothing, leaves nothing to undo and no notice', () => {
  expect(() => edit('Half', (draft) => ((draft.name = 'Half'), configure(draft, 'tank/height', -1)))).toThrow(
    InputError,
  );
  edit('Same', (draft) => (draft.name = 'Lab'), { notice: 'Renamed' });
  expect([getProject(), useProjectState.getState().past, notices()]).toEqual([lab, [], []]);
});

test('typing is undone as one, but not across an undo', () => {
  for (const typed of [20, 21, 22]) setHeight(typed, { coalesce: 'height' });
  undo();
  expect(getProject()).toBe(lab);
  redo();
  setHeight(23, { coalesce: 'height' });
  undo();
  expect(height()).toBe(22);
});

test('a notice undoes its own edit, and is gone after any other', () => {
  setHeight(20, { notice: 'Raised' });
  notices()[0].action.run();
  expect([height(), notices()]).toEqual([undefined, []]);
  setHeight(20, { notice: 'Raised' });
  setHeight(30);
  expect(notices()).toEqual([]);
});

test('a failure stays through work in the background, and goes with the next edit', async () => {
  await attempt(() => setHeight(-1));
  await attempt(() => 'in the background');
  expect(notices()).toMatchObject([{ tone: 'alarm' }]);
  setHeight(20);
  expect(notices()).toEqual([]);
});

test('the first edit writes down the uid that the file already had, so a new name does not change it', () => {
  edit('Rename', (draft) => (draft.name = 'Works'));
  expect([lab.uid, getProject().uid]).toEqual([undefined, projectUid(lab)]);
});

test('the view, the chart and what a view keeps follow a rename, its undo and its redo, and go with a deletion', () => {
  const kept = byController();
  kept().set('tank', 'zoomed');
  navigate({ controller: 'tank', place: '' });
  usePanels.setState({ charted: ['tank/level'] });
  const shown = () => [useRoute.getState().controller, ...usePanels.getState().charted, ...kept().keys()];
  edit('Rename', (draft) => changeId(draft, 'tank', 'sump'));
  expect(shown()).toEqual(['sump', 'sump/level', 'sump']);
  undo();
  expect(shown()).toEqual(['tank', 'tank/level', 'tank']);
  redo();
  expect(shown()).toEqual(['sump', 'sump/level', 'sump']);
  edit('Delete', (draft) => removeMember(draft, 'sump'));
  expect(shown()).toEqual([undefined]);
});

test('a point that is held by its name is still held when that changes', () => {
  edit('Name', (draft) => configure(draft, 'rtu/A1', 'WETWELL'));
  expect(getProject().watch).toEqual(['rtu/C1']);
});

test('nothing of one project outlives it into the next', async () => {
  const [store, list, dispose, work] = [projectStore({}), perProject(() => []), vi.fn(), vi.fn()];
  store.setState({ held: true });
  list().push(1);
  onClose(dispose);
  const later = putOff(work, () => 1);
  later.request();
  const settled = later.settled();
  setHeight(20, { notice: 'Raised' });
  setProject(projectOf({}));
  setProject(projectOf({}));
  await settled;
  undo();
  expect([store.getState(), list(), notices(), getProject().plants]).toEqual([{}, [], [], undefined]);
  expect([dispose.mock.calls.length, work.mock.calls.length]).toEqual([1, 0]);
});

test('work that is put off runs once for all the requests before it, and once more for those during it', async () => {
  let runs = 0;
  const later = putOff(
    () => ++runs === 1 && [later.request(), later.request()],
    () => 'paint',
  );
  later.request();
  later.request();
  expect([runs, later.pending()]).toEqual([0, true]);
  await later.settled();
  expect([runs, later.pending()]).toEqual([2, false]);
});
