import { CODES } from '../model/catalog';
import type { Instance } from '../model/instance';
import type { Memory } from '../sim/memory';
import { isToMany } from '../network/message';
import { accepts, portsOf } from '../network/ports';
import { writeObject } from '../network/receive';
import { allocationRows, layoutIn } from '../objects/allocation';
import { systemSetting } from '../objects/system/system';
import { overlap, type Row } from '../model/row';
import { decodeRequest, replyFrame, WRITE_DATA_AT, type ObjectRequest } from './frames';
import { SIMULATOR_MARK, simulatorCodes } from './simulator';

/** A simulated unit's reply to one frame. A write gets none, since the real reply is unknown. */
export function answerRequest(memory: Memory, bytes: Uint8Array): Uint8Array | undefined {
  const request = decodeRequest(bytes);
  if (!request || !isFor(memory, request.to)) return undefined;
  const code = CODES[request.object];
  const instance = code && memory.instance(code, request.index);
  if (request.kind === 'read')
    return isToMany(request.to) ? undefined : replyFrame(request, instance && read(instance, request));
  const taken = writeObject(memory, {
    ...request,
    indexes: 1,
    attributes: request.count,
    data: [...bytes.subarray(WRITE_DATA_AT, -1)],
  });
  if (taken && instance) nameSelects(instance, request);
  return undefined;
}

function isFor(memory: Memory, to: number): boolean {
  const access = systemSetting(memory, 'accessAddress');
  const ports = portsOf(memory);
  // A blank unit, whose address is 0, answers there.
  return to === ports[0]!.address || (access !== 0 && to === access) || ports.some((port) => accepts(memory, port, to));
}

function read(instance: Instance, { size, attribute, count }: ObjectRequest): number[] | undefined {
  const { memory, object } = instance;
  const layout = layoutIn(memory, object.code) ?? object.layout;
  if (size !== layout.size || attribute + count > layout.attributes) return undefined;
  const bytes = instance.bytes.slice();
  const view = new DataView(bytes.buffer);
  const codes = simulatorCodes(memory.controller.selectCodes);
  for (const [at, select] of instance.selects) bytes[at] = codes[select]!;
  if (instance.address === 'ALO-00') view.setUint16(allocationRows.ramStart.at, SIMULATOR_MARK, true);
  return Array.from({ length: count }, (_, place) =>
    size === 1 ? bytes[attribute + place]! : view.getUint16(2 * (attribute + place), true),
  );
}

function nameSelects(instance: Instance, { size, attribute, count }: ObjectRequest): void {
  const { properties } = instance.object;
  const codes = Object.entries(simulatorCodes(instance.memory.controller.selectCodes));
  const isNumber = (row: Row): boolean =>
    properties.some((other) => other.kind === 'number' && instance.applies(other) && overlap(other, row));
  for (const row of properties) {
    const at = row.at + 3;
    if (row.kind !== 'handle' || at < attribute * size || at >= (attribute + count) * size || isNumber(row)) continue;
    instance.selects.delete(at);
    const handle = instance.handle(row);
    const select = codes.find(([, code]) => code === instance.bytes[at])?.[0];
    if (handle && 'select' in handle && select) instance.setHandle(row, { ...handle, select });
    instance.memory.changed(instance, row);
  }
}
