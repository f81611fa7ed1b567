// Trend: chapter 23 of ASI's Object Definitions manual.
import type { Finding } from '../../../../core/finding';
import type { Instance } from '../../model/instance';
import { defineObject } from '../../model/object';
import { bitsAt } from '../../model/row';
import { fetchFlag, fetchWord, getField, getFlag, setField, setFlag, type Source } from '../../sim/scan';
import type { Unit, UnitClock } from '../../sim/unit';
import {
  capacityOf,
  EACH_DAY,
  follows,
  hasTrigger,
  INTERVAL_SECONDS,
  TREND_ACTIONS,
  TREND_DATA,
  TREND_LAYOUT,
  TREND_ROWS as rows,
} from './rows';

const COMPLETE = 255;

/** Working state, after `sinceBreak`: the minute of the month and the interval, as the last scan had them. */
const LAST_MINUTE = bitsAt(rows.sinceBreak.at + 2, 0xffff);
const LAST_INTERVAL = bitsAt(rows.sinceBreak.at + 4, 0xffff);

interface TrendBlock {
  base: number;
  /** Where it keeps the trigger's last level. */
  level: number;
  enabled: boolean;
  words: boolean;
  continuous: boolean;
  capacity: number;
  daily: boolean;
  unitSeconds: number;
  interval: number;
  source: Source;
  follows: boolean;
  /** Where the trend that it follows starts, if that exists. */
  leader: number | undefined;
  inTandem: boolean;
  trigger: Source | undefined;
  onFalling: boolean;
}

function compile(instance: Instance): TrendBlock {
  const units = instance.get(rows.intervalUnits);
  return {
    base: instance.base,
    level: instance.scratch,
    enabled: instance.enabled,
    words: instance.is(rows.dataSize),
    continuous: instance.is(rows.continuous),
    capacity: capacityOf((row) => instance.get(row)),
    daily: units === EACH_DAY,
    unitSeconds: INTERVAL_SECONDS[units] ?? 1,
    interval: instance.get(rows.interval) || 1,
    source: instance.source(rows.source),
    follows: follows(instance),
    leader: follows(instance) ? instance.memory.instance('TRD', instance.get(rows.tandemIndex))?.base : undefined,
    inTandem: instance.is(rows.startTandem),
    trigger: instance.applies(rows.trigger) ? instance.source(rows.trigger) : undefined,
    onFalling: instance.is(rows.triggerSlope),
  };
}

function scan(blocks: readonly TrendBlock[], { view, clock }: Unit): void {
  for (const block of blocks) {
    const { base } = block;
    setFlag(view, base, rows.enableStatus, block.enabled);
    setFlag(view, base, rows.dataSizeStatus, block.words);
    setFlag(view, base, rows.typeStatus, block.continuous);
    setFlag(view, base, rows.newTrendStart, false);
    setFlag(view, base, rows.newTrendFinish, false);
    if (!block.enabled || getFlag(view, base, rows.paused)) continue;

    noteBreak(view, block, clock);
    const due = isDue(view, block, clock);
    if (block.follows ? followLeader(view, block) : startsNow(view, block, clock, due)) {
      restart(view, block, true);
      setFlag(view, base, rows.newTrendStart, true);
      // A trend that continues another takes its first value one interval after the other's last.
      if (block.follows && !block.inTandem) stamp(view, base, clock);
      else record(view, block, clock);
    } else if (due && getFlag(view, base, rows.trendingNow)) record(view, block, clock);
  }
}

/** The buffer has one stamp, so whatever breaks the spacing of its values leaves the earlier ones without a time. */
function noteBreak(view: DataView, { base, interval, unitSeconds }: TrendBlock, clock: UnitClock): void {
  const minute = clock.day * 1440 + ((clock.secondOfDay / 60) | 0);
  const spacing = (interval * unitSeconds) % 0xffff;
  const newMonth = minute === 1440 && getField(view, base, LAST_MINUTE) % 1440 === 1439;
  const jumped = !newMonth && Math.abs(minute - getField(view, base, LAST_MINUTE)) > 1;
  if (getFlag(view, base, rows.trendingNow) && (jumped || spacing !== getField(view, base, LAST_INTERVAL)))
    setField(view, base, rows.sinceBreak, 1);
  setField(view, base, LAST_MINUTE, minute);
  setField(view, base, LAST_INTERVAL, spacing);
}

/** Minutes, half hours and hours are counted as the clock passes them. */
function isDue(view: DataView, block: TrendBlock, { secondOfDay }: UnitClock): boolean {
  const { base } = block;
  if (block.daily)
    return secondOfDay === getField(view, base, rows.stampHour) * 3600 + getField(view, base, rows.stampMinute) * 60;
  const running = getFlag(view, base, rows.trendingNow) || getFlag(view, base, rows.waitingToStart);
  if (!running || secondOfDay % block.unitSeconds !== 0) return false;
  const left = Math.min(getField(view, base, rows.timer), block.interval) - 1;
  setField(view, base, rows.timer, left > 0 ? left : block.interval);
  return left <= 0;
}

function followLeader(view: DataView, { leader, inTandem }: TrendBlock): boolean {
  return leader !== undefined && getFlag(view, leader, inTandem ? rows.newTrendStart : rows.newTrendFinish);
}

function startsNow(view: DataView, block: TrendBlock, clock: UnitClock, due: boolean): boolean {
  const { base } = block;
  const waiting = getFlag(view, base, rows.waitingToStart);
  if (block.trigger) {
    const level = fetchFlag(view, block.trigger);
    const edge = level !== (view.getUint8(block.level) !== 0);
    view.setUint8(block.level, +level);
    return waiting && edge && level !== block.onFalling;
  }
  if (!waiting) return false;
  const date = getField(view, base, rows.targetMonth) * 32 + getField(view, base, rows.targetDay);
  const time = getField(view, base, rows.targetHour) * 3600 + getField(view, base, rows.targetMinute) * 60;
  if (date === 0 && time === 0) return due;
  const past = (date === 0 ? 0 : clock.month * 32 + clock.day - date) || clock.secondOfDay - time;
  return past === 0 || (past > 0 && due);
}

function restart(view: DataView, { base, interval }: TrendBlock, trending: boolean): void {
  setFlag(view, base, rows.waitingToStart, !trending);
  setFlag(view, base, rows.trendingNow, trending);
  setFlag(view, base, rows.finished, false);
  setFlag(view, base, rows.paused, false);
  setField(view, base, rows.numberOfValues, 0);
  setField(view, base, rows.sinceBreak, 0);
  setField(view, base, rows.timer, interval);
  for (let word = 0; word < TREND_DATA.words; word++) view.setUint16(base + 2 * (TREND_DATA.attribute + word), 0);
}

function stamp(view: DataView, base: number, clock: UnitClock): void {
  setField(view, base, rows.stampMonth, clock.month);
  setField(view, base, rows.stampDay, clock.day);
  setField(view, base, rows.stampHour, clock.secondOfDay / 3600);
  setField(view, base, rows.stampMinute, (clock.secondOfDay / 60) % 60);
}

function record(view: DataView, block: TrendBlock, clock: UnitClock): void {
  const { base } = block;
  const taken = getField(view, base, rows.numberOfValues) % block.capacity;
  if (taken === 0) stamp(view, base, clock);
  const buffer = base + 2 * TREND_DATA.attribute;
  if (block.words) view.setUint16(buffer + 2 * taken, fetchWord(view, block.source), true);
  else view.setUint8(buffer + taken, fetchWord(view, block.source));

  const sinceBreak = getField(view, base, rows.sinceBreak);
  if (sinceBreak > 0) setField(view, base, rows.sinceBreak, sinceBreak < block.capacity ? sinceBreak + 1 : 0);

  const full = taken + 1 === block.capacity;
  const finished = full && !block.continuous;
  setField(view, base, rows.numberOfValues, finished ? COMPLETE : (taken + 1) % block.capacity);
  setFlag(view, base, rows.newTrendFinish, full);
  setFlag(view, base, rows.finished, finished);
  setFlag(view, base, rows.trendingNow, !finished);
}

function act(instance: Instance, action: number, { view }: Unit): void {
  if (!instance.enabled) return;
  const running = instance.is(rows.trendingNow) || instance.is(rows.waitingToStart);
  if (action === TREND_ACTIONS.stop || action === TREND_ACTIONS.restart)
    instance.set(rows.paused, running && action === TREND_ACTIONS.stop);
  if (action === TREND_ACTIONS.single || action === TREND_ACTIONS.continuous) {
    instance.set(rows.continuous, action === TREND_ACTIONS.continuous);
    restart(view, compile(instance), false);
  }
}

/** 740A 1.3 took the start at power-up away, and 740D 1.4 brought it back. */
function powerUp(instance: Instance, { view, clock }: Unit): void {
  const { platform } = instance;
  const starts = platform.reaches('740D 1.4') || !platform.reaches('740A 1.3');
  if (!instance.enabled || !starts) return;
  const block = compile(instance);
  restart(view, block, false);
  // A daily trend's stamp is also its time of day, which must stay at midnight.
  if (block.continuous && !block.daily && !block.follows) stamp(view, block.base, clock);
}

function check(instance: Instance): Finding[] {
  const findings: Finding[] = [];
  const source = instance.target(rows.source)?.row;
  if (!instance.is(rows.dataSize) && source && source.mask === 0xffff) {
    const format = instance.unitsOf(rows.source);
    const fits = format.kind === 'number' && format.units === '%';
    if (!fits) findings.push(instance.finding('warning', rows.dataSize, 'it keeps only the low byte of a word'));
  }
  if (follows(instance) && instance.get(rows.tandemIndex) === instance.index)
    findings.push(instance.finding('warning', rows.tandemIndex, 'it waits for itself, so it never starts'));
  return findings;
}

export const trend = defineObject({
  code: 'TRD',
  layout: TREND_LAYOUT,
  rows,
  scratch: 8,
  attributesIn: (platform) => (hasTrigger(platform) ? 144 : 142),
  value: () => rows.numberOfValues,
  behaviour: { compile, scan },
  powerUp,
  act,
  check,
});
