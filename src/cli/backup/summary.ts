import { counted } from '../../core/counted';
import type { Backup } from '../../project/backup';
import { DRIFT_HEADINGS, driftCells, fromProject, sinceLast, type DriftRow } from '../../studies/compare/drift';
import { inColumns } from '../columns';
import { oneLine } from '../files';

export type Outcome = { id: string } & (
  | { kind: 'saved'; name: string; last?: Backup; drift: DriftRow[] }
  /** With `none`, there is no such backup to be had. */
  | { kind: 'failed' | 'none'; reason: string }
);

/** A project that was never read from its unit differs in thousands. What has changed in the unit is always listed. */
const MOST_FROM_PROJECT = 50;

/** What `backup` ends with: a row for each unit, then one for each setting that has drifted, and a count. */
export function summaryOf(outcomes: readonly Outcome[], folder: string): string[] {
  const units = [['Unit', 'Backup', 'Since its last backup', 'From the project'], ...outcomes.map(unitCells)];
  const settings = outcomes.flatMap(settingRows);
  const count = (kind: Outcome['kind']): number => outcomes.filter((outcome) => outcome.kind === kind).length;
  const counts = [
    `${counted(count('saved'), 'backup')} saved in ${folder}`,
    `${count('failed')} failed`,
    ...(count('none') > 0 ? [`${count('none')} with no such backup`] : []),
  ];
  const drift = settings.length > 0 ? [...inColumns([DRIFT_HEADINGS, ...settings]), ''] : [];
  return [...inColumns(units), '', ...drift, oneLine(counts.join(', '))];
}

function unitCells(outcome: Outcome): string[] {
  const { id, kind } = outcome;
  if (kind !== 'saved') return [id, kind === 'failed' ? 'FAILED' : 'none', outcome.reason];
  return [id, 'saved', sinceLast(outcome.drift, outcome.last), fromProject(outcome.drift)];
}

function settingRows(outcome: Outcome): string[][] {
  if (outcome.kind !== 'saved') return [];
  const { id, drift, name } = outcome;
  const others = drift.filter(({ hasChanged }) => !hasChanged);
  const listed = [...drift.filter(({ hasChanged }) => hasChanged), ...others.slice(0, MOST_FROM_PROJECT)];
  const left = drift.length - listed.length;
  const more = left > 0 ? [[id, `And ${left} more from the project: "diff" lists them, given ${name}`]] : [];
  return [...listed.map((row) => driftCells(id, row)), ...more];
}
