import '../state/testing/page';
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { joinAddress, splitAddress } from '../../core/address';
import { InputError } from '../../core/errors';
import { MINUTE, parseLocalTime, SECOND } from '../../core/time';
import { checkProject } from '../../project/check/project';
import { dependentsOf } from '../../project/dependents';
import { follower } from '../../project/follow';
import { openProject } from '../../project/open';
import { findPoint, sitePoints } from '../../project/points';
import { saveProject } from '../../project/save';
import { Run } from '../../sim/run';
import { Site } from '../../sim/site';
import { edit, getProject, setProject, undo, useProjectState } from '../state/project';
import './followEdits';
import { EDITS } from './testing/edits';

const START = parseLocalTime('2026-01-05T06:58:00');

const step = fc.tuple(fc.constantFrom('undo', ...Object.keys(EDITS)), fc.nat(999), fc.nat(999));
const sequences = fc.noBias(fc.array(step, { minLength: 12, maxLength: 12 }));

/** Found in the file's own text, so that a holder which the program forgets is found too. */
function addressesIn({ controllers, plants, name, description, ...rest }) {
  const texts = JSON.stringify(rest, (key, value) => (key === 'note' || key === 'name' ? undefined : value));
  return new Set([...texts.matchAll(/"([\w-]+\/[^"]+)"/g)].map(([, address]) => address));
}

function expectNothingDanglingUnlisted(project, findings) {
  for (const address of addressesIn(project)) {
    const { controller, point } = splitAddress(address);
    const listed = ({ message }) =>
      [address, `no controller "${controller}"`, `"${point}"`].some((text) => message.includes(text));
    expect(!!findPoint(project, address) || findings.some(listed), address).toBe(true);
  }
}

function expectDependentsListed(before, after, findings) {
  const { uses, left } = dependentsOf(before, after);
  const follow = follower(before, after);
  for (const { path, address } of left) {
    const listed = (finding) => finding.path[0] === path[0] && (path[0] === 'checkout' || finding.path[1] === path[1]);
    expect(findings.some(listed), `${path} ${address}`).toBe(true);
  }
  // What a bus brings can come from outside the project, so only a controller's own references are sure to be problems.
  for (const { by, source } of uses.filter(
    (use) => splitAddress(use.by).controller === splitAddress(use.source).controller,
  )) {
    const { controller, point } = splitAddress(follow(by));
    const listed = (finding) => finding.controller === controller && (finding.span || finding.point === point);
    expect(findings.some(listed), `${by} reads ${source}`).toBe(true);
  }
}

/** Runs both on for two minutes. `edited` is asked by the new addresses. */
function expectSameOutputs(untouched, edited) {
  const follow = follower(untouched.project, edited.site.project);
  const outputs = sitePoints(untouched.project)
    .filter(({ address, point }) => (point.terminal?.direction === 'output' || !point.terminal) && follow(address))
    .filter(({ point }) => point.terminal?.used !== false && point.role === 'reading')
    .filter(({ address }) => findPoint(edited.site.project, follow(address)))
    .map(({ address }) => [address, untouched.probe(address), edited.site.probe(follow(address))]);
  for (let tick = 0; tick < 6; tick++) {
    const differing = outputs.filter(([, was, is]) => !Object.is(was(), is()));
    expect(differing.map(([address, was, is]) => `${address}: ${was()}, and now ${is()}`)).toEqual([]);
    untouched.advance(untouched.now + 20 * SECOND);
    edited.advance(untouched.now);
  }
  for (const held of ['forces', 'faults']) {
    const followed = Object.entries(untouched[held]).map(([address, value]) => [follow(address), value]);
    expect(edited.site[held]).toEqual(Object.fromEntries(followed));
  }
}

/** Some minutes in, with a force and a fault on. */
function busyRun(project) {
  const run = new Run(Site.start(project, START));
  run.advance(3 * MINUTE);
  const points = sitePoints(project);
  const input = points.findLast(({ point }) => point.terminal?.used && point.terminal.direction === 'input');
  run.apply({ kind: 'fault', address: input.address, fault: 'open' });
  const block = points.find(({ point }) => /^(LOG-01|line\.5|V1|DO2)$/.test(point.block));
  if (block) run.apply({ kind: 'force', address: joinAddress(block.controller.id, block.point.address), value: 1 });
  return run;
}

/** Makes the edit as the page does. Gives what it says of itself, or nothing if it does not apply or is refused. */
function make([kind, a, b], made) {
  if (kind === 'undo') {
    undo();
    return made.length > 0 && { neutral: made.pop().neutral };
  }
  const before = getProject();
  const chosen = EDITS[kind](before, a, b);
  try {
    if (chosen) edit(kind, chosen.recipe);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  if (getProject() === before) return undefined;
  made.push({ neutral: chosen.neutral && kind !== 'duplicate' });
  return chosen;
}

test.each(readdirSync('examples').filter((name) => name.endsWith('.json')))(
  'any edits of %s, stopped or running, change only what was meant',
  (name) => {
    const text = readFileSync(`examples/${name}`, 'utf8');
    const { project: first } = openProject(text);
    const property = fc.property(sequences, (sequence) => {
      setProject(first);
      const run = busyRun(first);
      const made = [];
      for (const each of sequence) {
        const before = getProject();
        const done = make(each, made);
        if (!done) continue;
        const after = getProject();
        const findings = checkProject(after);
        expectNothingDanglingUnlisted(after, findings);
        if (done.removes) expectDependentsListed(before, after, findings);
        const untouched = done.neutral && Site.resume(run.site.snapshot());
        run.apply({ kind: 'edit', project: after });
        if (!done.neutral) run.advance(run.site.now + 5 * SECOND);
        else {
          expectSameOutputs(untouched, run);
          expectSameOutputs(Site.start(before, START), new Run(Site.start(after, START)));
        }
      }
      const end = run.site.snapshot();
      run.rewind(0);
      run.advance(run.latest);
      expect(run.site.snapshot()).toEqual(end);
      while (useProjectState.getState().past.length > 0) undo();
      expect(saveProject(getProject())).toBe(text);
    });
    fc.assert(property, { seed: 13, numRuns: 2, endOnFailure: true });
  },
);
