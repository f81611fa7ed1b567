import { projectOf, siteOf } from '../../../sim/testing/sites';
import { asi } from '../family';

/** Handles to words that a test can write, with `set('A', 5)`. */
export const A = 'UTL-01-06-WD_VAL';
export const B = 'UTL-01-07-WD_VAL';
export const C = 'UTL-01-08-WD_VAL';
const WORDS = { A, B, C };

const fieldsOf = (objects, more) => ({ controllers: [{ id: 'c', model: 'ASIC/2-7540', objects, ...more }] });

export function controllerWith(objects, more = {}) {
  return projectOf(fieldsOf(objects, more)).controllers[0];
}

export function problemsIn(objects) {
  return asi.check(controllerWith(objects), []).map(({ severity, message }) => `${severity}: ${message}`);
}

/** A controller with these objects, as the project file has them, just powered up. */
export function running(objects, more = {}, start = undefined) {
  const { site, read, set, wait } = siteOf(fieldsOf(objects, more), {}, start);
  const address = (point) => `c/${WORDS[point] ?? point}`;
  const unit = {
    site,
    wait,
    read: (point) => read(address(point)),
    set: (values) => Object.entries(values).forEach(([point, value]) => set(address(point), value)),
    /** Sets some points, and lets one scan pass. */
    scan(values = {}) {
      unit.set(values);
      wait('1s');
      return unit;
    },
    /** Feeds A one digit a scan, and gives the point's level after each. */
    trace: (levels, point) =>
      [...levels].map((level) => Number(unit.scan({ A: Number(level) }).read(point) !== 0)).join(''),
    causes: (point) =>
      site
        .device('c')
        .causes(point)
        .map(({ note }) => note),
  };
  return unit;
}
