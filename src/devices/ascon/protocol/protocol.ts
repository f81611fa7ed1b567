import type { Override, Procedure, Protocol } from '../../../core/protocol';
import { storedForm } from '../model/configuration';
import { LAST_UNIT, type AsconController } from '../model/controller';
import { LOOPS } from '../model/modules';
import { moduleName } from '../model/points';
import { each } from '../model/row';
import { requireRow, rowOf } from '../model/rows';
import { calibrate } from './calibration';
import { downloadS19 } from './download';
import { AsconDriver, isGivenByUnit } from './driver';
import { readPrograms, writeProgram } from './programs';
import { Registers } from './registers';
import { setClock } from './set-clock';
import { asconWire } from './wire';

/** Its result is the project's `configuration`. */
const readConfiguration: Procedure<AsconController> = {
  title: 'Read the configuration',
  kind: 'reads',
  async run(job) {
    const registers = await Registers.of(job);
    return storedForm(await registers.readDatabase((area) => job.progress(`Reading the ${area}`)));
  },
};

/** A loop in manual no longer controls. Set by the computer, it does not even show on the unit (5.4, note 2). */
function manualModes(controller: AsconController): Override[] {
  return each(LOOPS, (n) =>
    Object.entries({ DAM: 'in manual', DCAM: 'held in manual by the computer' }).map(([name, words]) => {
      const point = rowOf(`MV${n}.${name}`).address;
      return { point, label: `${moduleName(controller, `LOOP${n}`)} is ${words}`, release: { point, value: 0 } };
    }),
  );
}

export const asconProtocol: Protocol<AsconController> = {
  defaults: () => ({ baud: 9600, framing: '8N1', unit: 1, timeout: '1s' }),
  wire: asconWire,
  driver: () => new AsconDriver(),
  gives: (controller, point) => isGivenByUnit(requireRow(controller, point)),
  search: { min: 1, max: LAST_UNIT, from: 1, to: 32, bauds: [1200, 2400, 4800, 9600, 19_200] },
  advice: [
    'Use the Main Comm RS-485 terminals. The RS-232 socket on the front speaks another protocol.',
    'The address, baud rate and parity are in the unit’s Main Comm menu.',
    'Switch S1 terminates the line. It belongs at B in the two units at its ends.',
  ],
  overrides: manualModes,
  overrideBy: (controller, { point, value }) =>
    value === 0 ? undefined : manualModes(controller).find((override) => override.point === point),
  procedures: { readConfiguration, readPrograms, writeProgram, setClock, downloadS19, calibrate },
};
