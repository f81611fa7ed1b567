import { siteOf } from '../../../sim/testing/sites';

export const digitalIn = (bit, more = {}) => ({ P: 'INTERNAL', Q: 'DIG IN', T: bit >> 1, U: bit & 1, ...more });
export const analogIn = (register, more = {}) => ({ P: 'INTERNAL', Q: 'ANL IN', T: register, W: 3, ...more });
export const calculated = (Q, S, T = 0, U = 0, V = 0, W = 0, more = {}) => ({
  P: 'CALC-PT',
  Q,
  S,
  T,
  U,
  V,
  W,
  ...more,
});
/** A line that keeps whatever is typed into it. */
export const held = (Q, C = 0, more = {}) => calculated(Q, Q === 'DIG OUT' ? 'BOR' : 'ADD', 0, 0, 0, 0, { C, ...more });

export function controllerOf(lines, more = {}) {
  return { id: 'rtu', model: 'SM805', lines, ...more };
}

/** A running unit, worked by its own addresses. */
export function rtuOf(lines, { start = undefined, ...more } = {}) {
  const { site, read, set, wait } = siteOf({ controllers: [controllerOf(lines, more)] }, {}, start);
  const rtu = {
    site,
    wait,
    read: (point) => read(`rtu/${point}`),
    all: (points) => points.split(' ').map(rtu.read),
    set: (values) => Object.entries(values).forEach(([point, value]) => set(`rtu/${point}`, value)),
    /** Sets these, and runs one scan. */
    scan(values = {}) {
      rtu.set(values);
      wait('100ms');
      return rtu;
    },
    /** A point after each of so many scans, as digits. */
    trace: (point, scans) => Array.from({ length: scans }, () => rtu.scan().read(point)).join(''),
    /** The same, with each input following its own digits. */
    drive: (point, inputs) =>
      [...Object.values(inputs)[0]]
        .map((_, at) =>
          rtu
            .scan(Object.fromEntries(Object.entries(inputs).map(([key, digits]) => [key, Number(digits[at])])))
            .read(point),
        )
        .join(''),
  };
  return rtu;
}
