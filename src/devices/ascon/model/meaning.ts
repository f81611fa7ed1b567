// Setpoints, thresholds and programs are in the units of an input, and a program's times in its own.
import { formatWithUnits, unitsOf, type NumberFormat } from '../../../core/format';
import type { Consequence, Meaning, Quantity } from '../../../core/meaning';
import { memoize } from '../../../core/memoize';
import { degreesOf, type Degrees } from '../../../core/units';
import { HEADER_DEFAULTS, type AsconController, type Program } from './controller';
import { LOOPS } from './modules';
import { describeRow, moduleName, modulesInUse, rangeOf, sourceOf } from './points';
import { programmerOf } from './program';
import { each, REAL, WORD, type Row } from './row';
import { rowOf } from './rows';
import { configure, PARAMETERS, settingOf } from './settings';
import { STRATEGY } from './stand-in';

const INPUTS = [...each(8, (n) => `AI${n}`), 'FI'];
const FOLLOWING = /\.(low|high|localSetpoint|SLU|SLD|VMIN|VMAX|HYS|LLO|LHI)$/;
const DISTANCES = /\.(SLU|SLD|HYS|deviation|dev1|dev2)$/;
const ROWS = [...STRATEGY, ...PARAMETERS].filter(({ key }) => FOLLOWING.test(key));

const quantities = memoize((controller: AsconController): Quantity[] => [
  ...ROWS.filter(({ module }) => modulesInUse(controller).has(module)).map((row) => quantityOf(controller, row)),
  ...(controller.programs ?? []).flatMap((program) => inProgram(controller, program)),
]);

export const meaning: Meaning<AsconController> = {
  quantities,
  store(draft, key, raw) {
    const [, number, segment, field] = /^program (\d+)(?:\/(\d+))?\.(\w+)$/.exec(key) ?? [];
    const program = draft.programs?.find((one) => String(one.number) === number);
    if (program) Object.assign(segment ? program.segments[Number(segment)]! : program, { [field!]: raw });
    else configure(draft, key, raw);
  },
  // The inputs' units and the wiring only describe the unit, whose parameters must not move because of that.
  whyCountsStay: (_before, _after, key) =>
    key.endsWith('.time') ? undefined : 'The input is set at the unit, so only the label changed',
  follow: (before, draft) => each(LOOPS, (loop) => bandOf(before, draft, loop)),
  switchDegrees,
};

function loopUnits(controller: AsconController, loop: number): string {
  return unitsOf(describeRow(controller, rowOf(`LOOP${loop}.localSetpoint`)).format);
}

function quantityOf(controller: AsconController, row: Row): Quantity {
  const { name, format } = describeRow(controller, row);
  const units = INPUTS.includes(row.module)
    ? String(settingOf(controller, rowOf(`${row.module}.units`)))
    : row.module.startsWith('LOOP')
      ? loopUnits(controller, Number(row.module.slice(-1)))
      : unitsOf(format);
  const own = { ...(format as NumberFormat), units, difference: DISTANCES.test(row.key) };
  return { key: row.address, name, raw: Number(settingOf(controller, row)), format: own };
}

function inProgram(controller: AsconController, program: Program): Quantity[] {
  const { number, segments, timeType } = program;
  const units = loopUnits(controller, programmerOf(number));
  const level = (key: string, name: string, raw = 0): Quantity => ({
    ...{ key: `program ${number}${key}`, name: `Program ${number} · ${name}`, raw },
    format: { ...REAL, units, difference: DISTANCES.test(key) },
  });
  const header = { ...HEADER_DEFAULTS, ...program };
  const time: NumberFormat = { ...WORD, units: timeType ? 's' : 'min' };
  return [
    level('.lowRange', 'Low range', header.lowRange),
    level('.highRange', 'High range', header.highRange),
    level('.dev1', 'Deviation 1', header.dev1),
    level('.dev2', 'Deviation 2', header.dev2),
    ...segments.flatMap((segment, at) => [
      level(`/${at}.setpoint`, `Segment ${at} setpoint`, segment.setpoint),
      level(`/${at}.deviation`, `Segment ${at} deviation`, segment.deviation),
      { ...level(`/${at}.time`, `Segment ${at} time`, segment.time), format: time, essential: true },
    ]),
  ];
}

/** A proportional band is a share of the input's range, so another range is another gain. */
function bandOf(before: AsconController, after: AsconController, loop: number): Consequence[] {
  const band = rowOf(`PID${loop}.PBND`);
  const [was, now] = [before, after].map((controller) => {
    const input = sourceOf(controller, `LOOP${loop}.input`);
    const { low, high } = rangeOf(controller, input);
    const width = (Math.abs(high - low) * Number(settingOf(before, band))) / 100;
    return input && formatWithUnits(width, { ...REAL, units: loopUnits(after, loop) });
  });
  if (!was || !now || was === now || settingOf(before, band) !== settingOf(after, band)) return [];
  const why = `It is still ${settingOf(after, band)} % of the input’s range`;
  return [{ name: describeRow(after, band).name, effect: 'changed', was, now, why }];
}

function switchDegrees(draft: AsconController, degrees: Degrees): Consequence[] {
  return INPUTS.flatMap((input): Consequence[] => {
    const was = degreesOf(String(settingOf(draft, rowOf(`${input}.units`))));
    if (!was || was === degrees) return [];
    configure(draft, `${input}.units`, degrees);
    const why = `A real unit reads in ${was} until its own configuration is changed. Do that before these values are written to it`;
    return [{ name: moduleName(draft, input), effect: 'doubt', was, now: degrees, why }];
  });
}
