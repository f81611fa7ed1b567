import type { Finding } from '../../core/finding';
import type { Project, Scenario } from '../../project/project';
import { applySetup } from '../../project/setup';
import type { ScenarioResult } from '../../sim/scenario';
import { uncheckedOutputs } from '../coverage';
import { nameOf } from '../names';
import { describeFailure, describeTiming, describeValue, entriesOf, kindOf, STEP_NAMES } from '../steps';
import { card, grid, markup, type Content } from './markup';

export interface ScenarioRun {
  scenario: Scenario;
  result: ScenarioResult;
}

export function scenarioChapter(base: Project, played: readonly ScenarioRun[], findings: readonly Finding[]): Content {
  const unchecked = uncheckedOutputs(base).map(({ address }) => nameOf(base, address));
  if (played.length === 0 && unchecked.length === 0) return undefined;
  const described = played.map((each) => ({ ...each, project: applySetup(base, each.scenario).project }));
  const warned = new Set(
    findings.flatMap(({ severity, path = [] }) => (severity === 'warning' && path[0] === 'scenarios' ? path[1] : [])),
  );
  const summary = described.map(({ project, scenario, result: { failure, unsimulated } }, index) => [
    scenario.name,
    verdict(failure === undefined),
    [
      failure && markup`<p>${describeFailure(project, scenario.steps, failure)}</p>`,
      warned.has(index) && markup`<p>It has warnings, which are among the open problems on the first page.</p>`,
      Object.entries(unsimulated).map(
        ([address, why]) =>
          markup`<p><span class="caveat">not simulated</span> ${nameOf(project, address)}: ${why}</p>`,
      ),
    ],
  ]);
  return [
    markup`<p><strong>${tally(played)}</strong></p>`,
    played.length > 0 && grid(['Scenario', 'Result', 'Remarks'], summary),
    markup`<h3>Outputs that no scenario checks</h3>`,
    markup`<p>${unchecked.join('; ') || 'None.'}</p>`,
    played.length > 0 && markup`<h3>Steps</h3>`,
    markup`<div class="cards steps">${described.map((each) => stepsCard(each.project, each))}</div>`,
  ];
}

export function tally(played: readonly ScenarioRun[]): string {
  if (played.length === 0) return 'This project has no scenarios.';
  const passed = played.filter(({ result }) => !result.failure).length;
  const doubtful = played.filter(({ result }) => Object.keys(result.unsimulated).length > 0).length;
  const doubt = doubtful > 0 ? ` In ${doubtful}, a checked point is not simulated.` : '';
  return `${passed} of ${played.length} scenarios pass: simulated, not a site test.${doubt}`;
}

function verdict(passed: boolean): Content {
  return passed ? 'Pass' : markup`<span class="failed">FAILED</span>`;
}

function stepsCard(project: Project, { scenario, result }: ScenarioRun): Content {
  const setup = Object.entries(scenario.setup ?? {}).map(([address, value]) => [
    ...['', 'Setup', nameOf(project, address)],
    describeValue(project, 'set', address, value),
  ]);
  const steps = scenario.steps.flatMap((step, index): Content[][] => {
    const kind = kindOf(step);
    const number = result.failure?.step === index + 1 ? markup`<span class="failed">✗ ${index + 1}</span>` : index + 1;
    const note = step.note && markup` <small>${step.note}</small>`;
    if (kind === 'wait') return [[number, STEP_NAMES.wait, note, describeTiming(step)]];
    return entriesOf(step).map(([address, value], at) => [
      ...(at === 0 ? [number, STEP_NAMES[kind]] : ['', 'and']),
      [nameOf(project, address), at === 0 && note],
      `${describeValue(project, kind, address, value)} ${describeTiming(step)}`.trim(),
    ]);
  });
  const about = [scenario.start && `Starts at ${scenario.start.replace('T', ' ')}.`, scenario.note].filter(Boolean);
  return card(
    markup`${scenario.name} <small>${verdict(!result.failure)} · simulated, not a site test</small>`,
    ['Step', 'Does', 'Point', 'Value'],
    [...setup, ...steps],
    about.length > 0 && markup`<p class="note">${about.join(' ')}</p>`,
  );
}
