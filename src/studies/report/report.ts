import { counted } from '../../core/counted';
import type { Finding } from '../../core/finding';
import { checkProject } from '../../project/check/project';
import type { Project } from '../../project/project';
import { runScenario } from '../../sim/scenario';
import { checkoutRows, tallyOf } from '../checkout';
import { titleOf } from '../names';
import { prove } from '../proof/prove';
import { controllerDiagrams, controllerSettings } from './controller';
import { grid, markup, render, type Content } from './markup';
import { matrixSheets } from './matrix';
import { REPORT_PARTS, type ReportPart } from './parts';
import { rulesChapter, rulesTally, type Verdicts } from './rules';
import { scenarioChapter, tally, type ScenarioRun } from './scenarios';
import { sequenceChapter } from './sequence';
import { footer, STYLE } from './style';
import { checkoutSheets, pointList } from './terminals';

export interface ReportOptions {
  /** The day on which it is made, as it is to be printed. */
  date: string;
  without?: readonly ReportPart[];
  /** A wall clock, which a proof needs for its time limit. Without one, only `verdicts` are given. */
  now?: () => number;
  /** Those that are known already, and need not be proved again. */
  verdicts?: Verdicts;
  /** `fraction` is of the work that `doing` names. */
  onProgress?(doing: string, fraction: number): void;
}

interface Chapter {
  title: string;
  body: Content;
}

/** In characters. Laying out more than this takes a browser a noticeable time. */
const LARGE = 300_000;

/** The hand-over report: one HTML file that needs nothing else, and runs nothing. */
export function report(project: Project, options: ReportOptions): string {
  const { date, without = [], onProgress } = options;
  const has = (part: ReportPart): boolean => !without.includes(part);
  const chapters: Chapter[] = [];
  const addChapter = (title: string, body: Content): void => {
    const rendered = markup`${body}`;
    if (render(rendered)) chapters.push({ title, body: rendered });
  };
  const add = (part: ReportPart, body: () => Content): void => addChapter(REPORT_PARTS[part], has(part) && body());

  onProgress?.('Checking the project', 0);
  const findings = checkProject(project);
  add('points', () => pointList(project));
  add('sequence', () => sequenceChapter(project, (fraction) => onProgress?.('Writing the sequence', fraction)));
  project.controllers.forEach((controller, index, all) => {
    onProgress?.('Describing the controllers', index / all.length);
    addChapter(titleOf(controller), [
      has('settings') && controllerSettings(project, controller),
      has('diagrams') && controllerDiagrams(project, controller),
    ]);
  });
  add('matrix', () => matrixSheets(project, (fraction) => onProgress?.('Generating the matrix', fraction)));
  add('checkout', () => checkoutSheets(project));
  const played = has('scenarios') ? playAll(project, onProgress) : undefined;
  add('scenarios', () => scenarioChapter(project, played ?? [], findings));
  const verdicts = has('rules') ? proveAll(project, options) : [];
  add('rules', () => rulesChapter(project, verdicts));

  const size = chapters.reduce((sum, { body }) => sum + render(body).length, 0);
  const name = project.name ?? 'Untitled';
  return render(
    markup`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>${name}: commissioning report</title>
          ${STYLE} ${footer(`${name} · ${date}`)}
        </head>
        <body class="${size > LARGE && 'large'}">
          <p class="kicker">Commissioning report · ${date}</p>
          <h1>${name}</h1>
          ${cover(project, chapters, played, verdicts, findings)}
          ${chapters.map(({ title, body }, index) => markup`<section id="part-${index + 1}"><h2>${index + 1}. ${title}</h2>${body}</section>`)}
        </body>
      </html>`,
  );
}

function playAll(project: Project, onProgress: ReportOptions['onProgress']): ScenarioRun[] {
  return (project.scenarios ?? []).map((scenario, index, all) => {
    const progress = (fraction: number): void => onProgress?.('Running the scenarios', (index + fraction) / all.length);
    progress(0);
    return { scenario, result: runScenario(project, scenario, { onProgress: progress }) };
  });
}

function proveAll(project: Project, { now, verdicts, onProgress }: ReportOptions): Verdicts {
  return (project.rules ?? []).map((rule, index, all) => {
    const progress = (fraction: number): void => onProgress?.('Proving the rules', (index + fraction) / all.length);
    return verdicts?.[index] ?? (now && prove(project, rule, { now, onProgress: progress }));
  });
}

function cover(
  project: Project,
  chapters: readonly Chapter[],
  played: readonly ScenarioRun[] | undefined,
  verdicts: Verdicts,
  findings: readonly Finding[],
): Content {
  const controllers = project.controllers.map(({ id, name, model, bus, link }) => [
    ...[id, name, model],
    [bus && `bus ${bus}`, link?.unit !== undefined && `address ${link.unit}`, link?.baud && `${link.baud} baud`]
      .filter(Boolean)
      .join(', '),
  ]);
  const columns = ['Id', 'Name', 'Model', ...(controllers.some((cells) => cells.at(-1)) ? ['Link'] : [])];
  const problems = findings.map(({ severity, controller, message }) => [
    severity === 'error' ? markup`<span class="failed">Error</span>` : 'Warning',
    controller,
    message,
  ]);
  const signatures = ['Commissioned by', 'Accepted by'].map((role) => [role, '', '', '']);
  const status = [
    'The settings are those of the project file. This report does not compare them with the units on site.',
    played &&
      flagged(
        tally(played),
        played.some(({ result }) => result.failure),
      ),
    verdicts.length > 0 &&
      flagged(
        rulesTally(verdicts),
        verdicts.some((verdict) => verdict?.kind === 'broken'),
      ),
    checkoutTally(project),
    findings.length === 0
      ? 'The project’s checks find no problems.'
      : flagged(
          `The project’s checks find ${counted(findings.length, 'problem')}, listed below.`,
          findings.some(({ severity }) => severity === 'error'),
        ),
  ];
  return markup`<p class="lead">${project.description}</p>
    <div class="halves">
      <div>
        <h3>Status</h3>
        <ul>${status.map((line) => line && markup`<li>${line}</li>`)}</ul>
        <h3>Controllers</h3>
        ${grid(
          columns,
          controllers.map((cells) => cells.slice(0, columns.length)),
        )}
        <h3>Hand-over</h3>
        ${grid(['Role', 'Name', 'Signature', 'Date'], signatures, 'ruled signatures')}
      </div>
      <nav>
        <h3>Contents</h3>
        <ol>${chapters.map(({ title }, index) => markup`<li><a href="#part-${index + 1}">${title}</a></li>`)}</ol>
      </nav>
    </div>
    ${findings.length > 0 && [markup`<h3>Open problems</h3>`, grid(['Kind', 'Controller', 'Problem'], problems)]}`;
}

function checkoutTally(project: Project): Content {
  const rows = project.controllers.flatMap((each) => checkoutRows(project, each));
  const { passed, failed } = tallyOf(rows);
  const rest = `${failed} failed, and ${rows.length - passed - failed} not checked`;
  return (
    rows.length > 0 && flagged(`Checkout on site: ${passed} of ${rows.length} terminals passed, ${rest}.`, failed > 0)
  );
}

function flagged(line: string, hasFailed: boolean): Content {
  return hasFailed ? markup`<span class="failed">${line}</span>` : line;
}
