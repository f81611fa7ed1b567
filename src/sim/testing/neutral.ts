// Runs a neutral form beside the device that it describes.
import { expect } from 'vitest';
import { namedValues } from '../../core/format';
import { operate } from '../../core/neutral/operate';
import { isScheduledOn } from '../../core/neutral/schedule';
import { familyOf } from '../../devices/families';
import { requirePoint } from '../../project/points';
import { peersOf } from '../../project/project';

/**
 * `outside` gives what the device has just read for a signal that comes from elsewhere, or `undefined` if the test
 * cannot tell. What follows from such a signal is `undefined` too, and is not compared.
 */
export function shadowOf(site, id: string, points: string[], outside = (_signal): number | undefined => undefined) {
  const controller = site.project.controllers.find((each) => each.id === id);
  const program = familyOf(controller).neutral(controller, peersOf(site.project, controller));
  const read = (point) => site.probe(`${id}/${point}`)();
  const compared = points.flatMap((given) => {
    const { point } = requirePoint(site.project, `${id}/${given}`);
    const signal = program.signal(point.address);
    return signal ? [{ point, signal, read: site.probe(`${id}/${given}`) }] : [];
  });
  const memories = memoriesBehind(compared.map(({ signal }) => signal));
  const state = new Map(memories.map((signal) => [signal, signal.kind === 'previous' ? signal.initial : -Infinity]));
  const tally = { compared: 0, unknown: 0 };
  let values = new Map();

  function valueOf(signal) {
    if (!values.has(signal)) {
      const value = work(signal);
      if (value < signal.range[0] || value > signal.range[1])
        throw new Error(`A ${signal.kind} is ${value}, outside ${signal.range}`);
      values.set(signal, value);
    }
    return values.get(signal);
  }

  function work(signal) {
    if (signal.definition) return valueOf(signal.definition);
    if (signal.operands) return operation(signal, signal.operands.map(valueOf));
    switch (signal.kind) {
      case 'constant':
        return signal.value;
      case 'point':
        return valueOf(signal.value);
      case 'previous':
        return state.get(signal);
      case 'countdown':
        return state.get(signal) === undefined ? undefined : Number(site.now < state.get(signal));
      case 'input':
        return signal.values ? signal.values.indexOf(read(signal.point)) : read(signal.point);
      case 'schedule':
        return Number(isScheduledOn(signal, site.clock));
      case 'opaque':
        return signal.healthy ?? outside(signal);
      default:
        return outside(signal);
    }
  }

  function next(signal) {
    if (signal.kind === 'previous') return valueOf(signal.of);
    const [start, cancel] = [valueOf(signal.start), valueOf(signal.cancel)];
    if (start === 1) return (signal.ticks ? nextTick(signal.ticks, site.now) : site.now) + signal.length;
    if (start === 0 && cancel === 1) return -Infinity;
    return start === 0 && (cancel === 0 || valueOf(signal) === 0) ? state.get(signal) : undefined;
  }

  return {
    program,
    tally,
    /** Lets the device scan once, and expects each point to be as the form has it. */
    scan(context) {
      site.advance(site.now + program.period);
      values = new Map();
      for (const { point, signal, read } of compared) {
        const value = valueOf(signal);
        tally[value === undefined ? 'unknown' : 'compared']++;
        const found = read();
        const shown =
          typeof found === 'string' ? namedValues(point.format)[value]?.value : (signal.values?.[value] ?? value);
        if (value !== undefined && shown !== found)
          expect(shown, `${point.address} at ${site.now} ms, in ${JSON.stringify(context)}`).toBe(found);
      }
      for (const [signal, value] of memories.map((each) => [each, next(each)])) state.set(signal, value);
    },
  };
}

function nextTick({ first, period }, now) {
  return now < first ? first : now - ((now - first) % period) + period;
}

function operation(signal, values) {
  if (!values.includes(undefined)) return operate(signal, values);
  if (signal.kind === 'and' && values.includes(0)) return 0;
  if (signal.kind === 'or' && values.includes(1)) return 1;
  return signal.kind === 'select' && values[0] !== undefined ? values[values[0] ? 1 : 2] : undefined;
}

/** Every signal that these are worked out from, within a scan or through an earlier one. */
export function signalsBehind(signals) {
  const found = new Set(signals);
  for (const { operands = [], definition, kind, value, of, start, cancel } of found) {
    const links = { point: [value], previous: [of], countdown: [start, cancel] }[kind];
    for (const source of links ?? (definition ? [definition] : operands)) found.add(source);
  }
  return [...found];
}

function memoriesBehind(signals) {
  return signalsBehind(signals).filter(({ kind }) => kind === 'previous' || kind === 'countdown');
}
