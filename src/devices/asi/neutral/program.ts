// The neutral form of an ASI program: each object's own, joined by the handles.
import type { PointAddress } from '../../../core/address';
import { constant, converted, OFF, select } from '../../../core/neutral/build';
import type { NeutralProgram, Signal } from '../../../core/neutral/signal';
import { SECOND } from '../../../core/time';
import { parseTerminal, TERMINAL_OBJECTS, type TerminalAddress } from '../model/address';
import type { AsiController } from '../model/controller';
import { find, programOf } from '../model/settings';
import { systemSetting } from '../objects/system/system';
import { levelOf, voltsAt } from '../sim/terminals';
import { terminalInput } from './input';
import { Messages } from './messages';
import { relay } from './output';
import { Readings } from './readings';

export function neutralOf(controller: AsiController, peers: readonly AsiController[]): NeutralProgram {
  const memory = programOf(controller);
  const messages = new Messages(controller, peers);
  const readings = new Readings(messages);

  function atTerminal({ kind, index, address }: TerminalAddress): Signal | undefined {
    const instance = memory.instance(TERMINAL_OBJECTS[kind], index);
    if (kind === 'IN') return terminalInput(address, instance);
    if (messages.rewritesAll) return undefined;
    if (!instance || systemSetting(memory, 'outputDisable')) return OFF;
    if (kind === 'BO') return relay(instance, readings);
    const count = readings.afterScan(instance, levelOf(instance)).number(false);
    return converted(count, 'Volts', [], voltsAt);
  }

  function signal(address: PointAddress): Signal | undefined {
    const location = find(controller, address);
    if (!location) {
      const terminal = parseTerminal(memory.platform, address);
      return terminal && atTerminal(terminal);
    }
    const { instance, row, test } = location;
    if (row.kind !== 'number') return undefined;
    const source = readings.afterScan(instance, row);
    return test ? select(source.flag(), constant(0xffff), OFF) : source.number(row.signed);
  }

  const stopped = systemSetting(memory, 'outputDisable') ? 'Its outputs are disabled, in System.' : undefined;
  return { period: SECOND, retains: false, stopped, leftOut: [], signal };
}
