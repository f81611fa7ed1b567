// Settings that suit a block's new type or input, where the user has given none.
import { formatWithUnits, fromEngineering, unitsOf, type NumberFormat } from '../../../../core/format';
import { sameWorth, type Consequence, type KeepOptions } from '../../../../core/meaning';
import { convertUnits, type Degrees } from '../../../../core/units';
import type { Value } from '../../../../core/value';
import type { AsiController } from '../../model/controller';
import { unitsCodeOf } from '../../model/engineering-units';
import type { Instance } from '../../model/instance';
import { configure, find } from '../../model/settings';
import { typeOf } from '../../objects/binary-output/rows';
import { RAW, THERMISTORS } from '../../objects/input/conversions';
import { ANALOG } from '../../objects/input/rows';
import { workingRange } from '../../objects/input/transmitter';
import { STARTERS } from '../starters';
import { readsUnknown } from './counts';

type Settings = Record<string, Value>;

/** The manual's cooling example, in hundredths of a degree. */
const MANUAL_RANGE = 1500;
const THROTTLING_RANGES: Readonly<Record<string, number>> = { '°F': 15, '°C': 8 };
/** With a new loop's integral time, a wider range would fill the Error Sum. */
const WIDEST_RANGE = 3000;

/** For an input or an output. */
export function setDefaults(draft: AsiController, was: Instance, { given = [], degrees = '°F' }: KeepOptions): void {
  const now = find(draft, was.address)!.instance;
  const { code } = now.object;
  const settings = code === 'INP' ? forInput(was, now, degrees) : code === 'OUT' ? forOutput(was, now) : {};
  for (const [key, value] of Object.entries(settings))
    if (!given.includes(`${now.address}.${key}`)) configure(draft, `${now.address}.${key}`, value);
}

function forInput(was: Instance, now: Instance, degrees: Degrees): Settings {
  if (now.get('type') !== ANALOG) return {};
  if (was.get('type') !== ANALOG && now.get('conversion') === RAW) return { conversion: THERMISTORS[degrees] };
  // A thermistor ignores its Units, but a front end goes by them.
  const format = now.format(now.row('value')) as NumberFormat;
  return now.is('units') && was.get('conversion') !== now.get('conversion') ? { units: unitsCodeOf(format) } : {};
}

function forOutput(was: Instance, now: Instance): Settings {
  if (typeOf(now).mode !== 'verify') return {};
  const isNew = typeOf(was).mode !== 'verify';
  const proof = now.target(now.row('auxiliary'));
  const format = proof?.row && proof.instance.format(proof.row);
  const isFault = format?.kind === 'flag' && /^(Alarm|Fault|Error)$/.test(format.on ?? '');
  const firstProof = proof && !was.handle(was.row('auxiliary'));
  return {
    // Either kind of contact reads On once it has moved.
    ...((isNew || firstProof) && { compareSense: Number(!isFault) }),
    ...(isNew && {
      auxiliaryEnable: 1,
      verifyDelay: now.get('verifyDelay') || 30,
      verifyMaxTries: now.get('verifyMaxTries') || 3,
    }),
  };
}

/** A loop that has Units of its own goes on showing its input's. */
export function followInputUnits(draft: AsiController, was: Instance, now: Instance): void {
  const [from, to] = [inputOf(was), inputOf(now)];
  if (to.units && !sameWorth(from, to) && now.is('units')) configure(draft, `${now.address}.units`, unitsCodeOf(to));
}

/** While a loop has the throttling range that it was given as new, it gets the one for each other sort of input. */
export function suitThrottlingRange(draft: AsiController, was: Instance, now: Instance): Consequence[] {
  const [from, to] = [inputOf(was), inputOf(now)];
  const [range, suited] = [now.get('throttlingRange'), throttlingRangeFor(now)];
  const untouched = range === was.get('throttlingRange') && range === throttlingRangeFor(was) && !now.is('units');
  const rewired = !from.units && was.read(was.row('controlInputHandle')) === '';
  const converts = convertUnits(1, from.units ?? 'none', to.units ?? '') !== undefined;
  if (!untouched || range === suited || converts || !(to.units || rewired)) return [];
  configure(draft, `${now.address}.throttlingRange`, suited);
  if (!from.units) return [];
  const change = { was: formatWithUnits(range, from), now: formatWithUnits(suited, to) };
  return [{ name: `${now.title} · Throttling range`, effect: 'changed', ...change, why: 'That suits its new input' }];
}

function inputOf(loop: Instance): NumberFormat {
  return loop.unitsOf(loop.row('controlInputHandle')) as NumberFormat;
}

/** Wide, as the manual advises for a start: for a transmitter, half of its range. */
function throttlingRangeFor(loop: Instance): number {
  const format = inputOf(loop);
  const degrees = THROTTLING_RANGES[unitsOf(format)];
  if (degrees) return fromEngineering(degrees, format);
  const source = loop.target(loop.row('controlInputHandle'))?.instance;
  const range = source?.object.code === 'INP' && format.units ? workingRange(source) : undefined;
  if (range) return Math.min(Math.max(Math.round((range[1] - range[0]) / 2), 1), WIDEST_RANGE);
  return readsUnknown(loop) ? MANUAL_RANGE : fromEngineering(STARTERS.PID.throttlingRange, format);
}
