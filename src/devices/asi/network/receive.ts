import { CODES } from '../model/catalog';
import type { Memory } from '../sim/memory';
import { takeTime } from '../objects/clock';
import { hearRemotePoint, REMOTE_POINT } from '../objects/remote-point';
import { isProtected, noteStaticWrite, systemOf } from '../objects/system/system';
import { asicRows } from '../objects/system/rows';
import { utilityRows } from '../objects/utility';
import { bitsAt } from '../model/row';
import type { Unit } from '../sim/unit';
import { DEMAND_MESSAGE, isTimeMessage, OBJECT_WRITE, STATE_MESSAGE, type Message, type PortName } from './message';
import { parseObjectWrite, type ObjectWrite } from './object-write';

/** Acts on a message that is addressed to the unit. */
export function receive(unit: Unit, { type, body }: Pick<Message, 'type' | 'body'>, port: PortName): void {
  const { memory } = unit;
  const { size, attributes } = memory.object('UTL').layout;
  const utility = size === 2 && attributes > utilityRows.demandLimit.attribute ? memory.instance('UTL', 0) : undefined;
  if (type === STATE_MESSAGE && body.length > 0) utility?.set(utilityRows.stateOverride, body[0]!);
  if (type === DEMAND_MESSAGE && body.length > 0)
    utility?.set(utilityRows.demandLimit, body[0]! | ((body[1] ?? 0) << 8));
  if (isTimeMessage(type)) {
    takeTime(unit, body);
    systemOf(memory).set(asicRows.synchronized, true);
  }
  const write = type === OBJECT_WRITE ? parseObjectWrite(body) : undefined;
  if (!write) return;
  if (write.object !== REMOTE_POINT || write.attribute !== 0) writeObject(memory, write);
  else if (port === 'system') hearRemotePoint(memory, write.index, write.data[0]! | ((write.data[1] ?? 0) << 8));
}

/** Gives whether it was taken. It ignores a write of the wrong size, past the object's end, across RAM's end, or to a protected System object. */
export function writeObject(
  memory: Memory,
  { size, object, index, attribute, indexes, attributes, data }: ObjectWrite,
): boolean {
  const code = CODES[object];
  if (!code || index + indexes > memory.count(code)) return false;
  const { layout } = memory.object(code);
  const isStatic = attribute >= layout.dynamic;
  if (size !== layout.size || attribute + attributes > (isStatic ? layout.attributes : layout.dynamic)) return false;
  if (isProtected(memory, code, attribute)) return false;
  if (code === 'ALO' && !isStatic) return false;
  const length = attributes * size;
  data.forEach((value, place) => {
    const at = attribute * size + (place % length);
    memory.instance(code, index + Math.floor(place / length))!.set(bitsAt(at, 0xff), value);
  });
  if (isStatic) noteStaticWrite(memory);
  return true;
}
