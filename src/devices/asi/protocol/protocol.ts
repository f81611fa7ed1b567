import type { Driver, Protocol } from '../../../core/protocol';
import type { AsiController } from '../model/controller';
import { systemSetting } from '../objects/system/system';
import { DEFAULT_BAUD } from '../objects/system/rows';
import { programOf } from '../model/settings';
import { stepTest } from '../analysis/step-test';
import { isInRealUnit } from './attributes';
import { download } from './download';
import { fit, resets } from './fit';
import { identify, layoutOf, readModelNumber } from './identity';
import { overrideBy, overrides, withBlocksOf } from './overrides';
import { readPoints } from './read';
import { Remote } from './remote';
import { review } from './review';
import { asiWire } from './wire';
import { refusalOf, writeValue } from './write';

function driver(): Driver<AsiController> {
  const remote = new Remote();
  let downloading = false;
  const keptFor = new WeakMap<AsiController, string[]>();
  return {
    read: (channel, points, report) => readPoints(channel, remote, points, report),
    identify: (channel) => identify(channel, remote),
    probe: (channel) => readModelNumber(channel, remote),
    layout: (channel) => layoutOf(channel, remote),
    refusal: (controller, write) => refusalOf(controller, remote, write),
    write: (job, write) => writeValue(job, remote, write, downloading),
    beforeUnlock: (job) => remote.learnKind(job),
    resets: (unit, target) => (remote.isSimulator ? resets(unit, target) : []),
    fit(target, unit) {
      const { controller, kept } = fit(target, unit, remote);
      keptFor.set(controller, kept);
      return controller;
    },
    review: (plan) => review(plan, remote, keptFor.get(plan.target) ?? []),
    download(job, plan) {
      downloading = true;
      return download(job, remote, plan).finally(() => (downloading = false));
    },
  };
}

export const asiProtocol: Protocol<AsiController> = {
  /** A SINC is reached on its access side, where it has an address there. */
  defaults(controller) {
    const setting = (key: string): number => systemSetting(programOf(controller), key);
    const access = setting('accessAddress') !== 0;
    return {
      unit: setting(access ? 'accessAddress' : 'systemBusAddress'),
      baud: setting(access ? 'accessBaudRate' : 'systemBaudRate') || DEFAULT_BAUD,
      framing: setting('oneStopBit') && !setting('modbusEnable') ? '8N1' : '8N2',
      timeout: '750ms',
    };
  },
  wire: asiWire,
  driver,
  gives: isInRealUnit,
  inferredWrites:
    "The write frame is inferred from the manual's Broadcast example, and has never been tried on a real unit. Its reply is unknown, so each setting is confirmed by reading it back.",
  search: { min: 1, max: 65_535, from: 32_096, to: 32_127, bauds: [9600, 19_200, 38_400, 4800, 2400, 1200] },
  advice: [
    'The system bus address is usually 32101, and the local bus address the model number, such as 7040.',
    'The RS-232 port of a 7040 or 7540 is on the system bus or the local bus, by jumper.',
    'A new system baud rate takes effect only after a power-up.',
  ],
  overrides,
  withBlocksOf,
  overrideBy,
  procedures: { 'step-test': stepTest },
};
