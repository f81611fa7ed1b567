import { joinAddress, splitAddress, type Address } from '../core/address';
import type { Controller } from '../core/controller';
import { formatWithUnits, toEngineering, unitsOf } from '../core/format';
import { memoize } from '../core/memoize';
import type { Point, Terminal } from '../core/point';
import type { Cell, Table } from '../core/table';
import { daysMeant } from '../core/written-date';
import { familyOf } from '../devices/families';
import { readInstead } from '../logs/choice';
import { canBeRead, findPoint, pointIn, usedBy, type SitePoint } from '../project/points';
import type { CheckoutEntry, Project } from '../project/project';
import { formerSensor } from '../project/signed-sensors';
import { titleOf } from './names';

/** One terminal on the checkout sheet. */
export interface CheckoutRow {
  address: Address;
  /** What is printed beside the screw, and what the program calls it. */
  label: string;
  name: string;
  terminal: Terminal;
  /** The point that shows it in engineering units, and the setting that trims that. */
  reading: Point;
  offset?: Point;
  entry: CheckoutEntry;
}

type Proposal = { raw: number; text: string; problem?: undefined } | { problem: string };

const RESULTS = { pass: 'Pass', fail: 'FAIL' };

/** The terminals that are used, wired, read by another controller or already filled in; with `spares`, all of them. */
export function checkoutRows(project: Project, controller: Controller, spares = false): CheckoutRow[] {
  const readElsewhere = usedBy(project, controller.id).map(({ source }) => source);
  const { wired = [], filledIn = [] } = namedTerminals(project).get(controller.id) ?? {};
  const connected = new Set([...readElsewhere, ...wired]);
  const within = (address: string | undefined): Point | undefined =>
    address ? pointIn(controller, address) : undefined;
  return pointsWith(controller, [...connected, ...filledIn]).flatMap((point) => {
    const { terminal } = point;
    const address = joinAddress(controller.id, point.address);
    const entry = project.checkout?.[address];
    if (!terminal || !(spares || terminal.used || entry || connected.has(address))) return [];
    const name = point.name === point.address ? '' : point.name.replace(` (${point.address})`, '');
    const reading = within(terminal.reading) ?? point;
    return {
      address,
      label: point.address,
      name,
      terminal,
      reading,
      offset: within(terminal.offset),
      entry: entry ?? {},
    };
  });
}

/** By the id of their controller. */
const namedTerminals = memoize(({ wires = [], checkout = {} }: Project) => {
  const named = new Map<string, Record<'wired' | 'filledIn', Address[]>>();
  const add = (list: 'wired' | 'filledIn', address: Address): void => {
    const { controller } = splitAddress(address);
    if (!named.has(controller)) named.set(controller, { wired: [], filledIn: [] });
    named.get(controller)![list].push(address);
  };
  for (const address of wires.flatMap(({ from, to }) => [from, to])) add('wired', address);
  for (const address of Object.keys(checkout)) add('filledIn', address);
  return named;
});

/** A family lists only some of its points, so a zone that only another controller reads has to be asked for. */
function pointsWith(controller: Controller, addresses: readonly Address[]): Point[] {
  const asked = addresses
    .map(splitAddress)
    .flatMap((parts) => (parts.controller === controller.id && pointIn(controller, parts.point)) || [])
    .sort((a, b) => a.address.localeCompare(b.address, 'en', { numeric: true }));
  const points = [...familyOf(controller).points(controller), ...asked];
  return [...new Map(points.map((point) => [point.address, point])).values()];
}

/** What shows a point on a real unit. An ASIC/2 does not report its terminals, but only their blocks. */
export function reportedPoint(project: Project, found: SitePoint): SitePoint {
  const { block, terminal } = found.point;
  const instead = block && !terminal?.differsFromBlock && !canBeRead(found) ? readInstead(project, found) : undefined;
  return (instead && findPoint(project, instead)) || found;
}

/**
 * The offset that makes the input read what was measured. It builds on the offset that was in force when the
 * reading was taken, so taking the proposal does not move it.
 */
export function proposeOffset({ offset, entry }: CheckoutRow): Proposal | undefined {
  const { measured, shown, offset: before } = entry;
  if (offset?.format.kind !== 'number' || measured === undefined || shown === undefined || before === undefined)
    return undefined;
  const { format } = offset;
  const exact = before + (measured - shown) / (format.scale ?? 1);
  const raw = format.real ? Number(exact.toPrecision(7)) : Math.round(exact) + 0;
  if (raw < (format.min ?? -Infinity) || raw > (format.max ?? Infinity))
    return { problem: 'Too far out for an offset' };
  return { raw, text: `${toEngineering(raw, format) > 0 ? '+' : ''}${formatWithUnits(raw, format)}` };
}

/**
 * A measurement, with the controller's reading and the offset that was in force for it. With no reading of this moment
 * it corrects the earlier measurement, and those two stay.
 */
export function withMeasurement(
  measured: number,
  now: Pick<CheckoutEntry, 'shown' | 'offset'>,
  earlier: CheckoutEntry,
): CheckoutEntry {
  return now.shown === undefined && earlier.shown !== undefined ? { measured } : { measured, ...now };
}

/** Whether it holds a result or a measurement from the site, which only another visit could give again. */
export function isFromSite({ result, measured, simulated }: CheckoutEntry): boolean {
  return !simulated && (result !== undefined || measured !== undefined);
}

/** A result from the simulation counts as neither passed nor failed. Nor does a pass of another sensor. */
export function tallyOf(rows: readonly CheckoutRow[]): Record<'passed' | 'failed' | 'simulated', number> {
  const onSite = rows.filter(({ entry }) => !entry.simulated);
  const passes = onSite.filter(({ entry, terminal }) => entry.result === 'pass' && !formerSensor(entry, terminal));
  const fails = onSite.filter(({ entry }) => entry.result === 'fail');
  return { passed: passes.length, failed: fails.length, simulated: rows.length - onSite.length };
}

/** A blank sheet leaves empty all that is filled in on site. */
export function checkoutTable(controller: Controller, rows: readonly CheckoutRow[], filled: boolean): Table {
  const cells = (row: CheckoutRow): Cell[] => {
    const { measured, shown, result, initials, date, note, simulated } = row.entry;
    const reading = (value?: number): string =>
      value === undefined ? '' : `${value} ${unitsOf(row.reading.format)}`.trim();
    const [proposal, former] = [proposeOffset(row), formerSensor(row.entry, row.terminal)];
    const done = [
      reading(shown),
      reading(measured),
      proposal && (proposal.problem ?? proposal.text),
      result && RESULTS[result] + (former ? `, with another sensor (${former})` : ''),
      initials,
      date && (daysMeant(date).length > 0 ? date : `${date} (not a date)`),
      [simulated && 'Simulated, not a site test.', note].filter(Boolean).join(' '),
    ];
    const { sensor = describeSignal(row.terminal), resistor = '' } = row.terminal;
    return [row.label, row.name, sensor, resistor, ...done.map((cell) => (filled && cell) || '')];
  };
  return {
    title: titleOf(controller),
    columns: [
      ...['Terminal', 'Name', 'Sensor', 'Resistor', 'Reads', 'Measured', 'Proposed offset'],
      ...['Pass or fail', 'Initials', 'Date', 'Note'],
    ],
    rows: rows.map(cells),
  };
}

/** "Analog input" */
export function describeSignal({ signal, direction }: Terminal): string {
  return `${signal === 'analog' ? 'Analog' : 'Digital'} ${direction}`;
}
