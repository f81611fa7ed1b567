import { produce } from 'immer';
import { toValue } from '../../../core/value';
import { siteOf } from '../../../sim/testing/sites';
import { asi } from '../family';

type Setup = Record<string, number | string | boolean>;

interface Options {
  model?: string;
  firmware?: string;
  start?: string;
}

/** A controller with these settings. */
export function controllerWith(setup: Setup = {}, fields: object = {}) {
  return produce({ id: 'ahu', model: 'ASIC/2-7540', ...fields }, (draft) => {
    for (const [address, value] of Object.entries(setup)) asi.configure(draft, address, toValue(value));
  });
}

export function messagesFor(setup: Setup, fields: object = {}) {
  return asi.check(controllerWith(setup, fields), []).map(({ message }) => message);
}

/** One simulated controller, just powered up. Times are in seconds. */
export function runUnit(setup: Setup, { model = 'ASIC/2-7540', firmware, start }: Options = {}) {
  const prefixed = Object.fromEntries(Object.entries(setup).map(([point, value]) => [`ahu/${point}`, value]));
  const { site, read, set } = siteOf({ controllers: [{ id: 'ahu', model, firmware }] }, prefixed, start);
  const unit = {
    site,
    device: site.device('ahu'),
    read: (point: string) => read(`ahu/${point}`),
    set(values: Setup) {
      for (const [point, value] of Object.entries(values)) set(`ahu/${point}`, value);
      return unit;
    },
    wait(seconds: number) {
      site.advance(site.now + Math.round(seconds * 1000));
      return unit;
    },
    /** The point after each of the next scans. */
    values: (point: string, scans: number) => Array.from({ length: scans }, () => unit.wait(1).read(point)),
    /** The same as a picture: `#` for on and `.` for off. */
    trace: (point: string, scans: number) =>
      unit
        .values(point, scans)
        .map((value) => (value ? '#' : '.'))
        .join(''),
  };
  return unit;
}

/** An enabled input, by its attribute 8: the type in the high byte, and the conversion in the low. */
export function inputOf(setup: number, enables = 0, index = '00'): Setup {
  return { [`INP-${index}-08`]: setup, [`INP-${index}-09`]: enables | 1, [`INP-${index}-11`]: 1 };
}
