// What a unit says of itself (Modbus Application Protocol V1.1b3, 6.13 and 6.21). Many have neither function.
import { formatBytes } from '../../../core/bytes';
import { NoReply } from '../../../core/link-errors';
import type { Channel, Fact } from '../../../core/protocol';
import type { Message } from '../../../core/wire';
import { DEVICE_IDENTIFICATION, ENCAPSULATED, EXCEPTION_FLAG, REPORT_SERVER_ID } from './frames';

const OBJECTS = ['Vendor', 'Product code', 'Revision', 'Vendor URL', 'Product name', 'Model name', 'Application'];
const [BASIC, REGULAR] = [1, 2];
const MORE_FOLLOWS = 0xff;
/** Where a reply to function 43 has its first object. */
const FIRST_OBJECT = 8;

export async function readIdentification(channel: Channel): Promise<Fact[]> {
  const objects = await readObjects(channel, REGULAR);
  const serverId = await ask(channel, REPORT_SERVER_ID);
  return [...objects, ...(serverId ? factsIn(serverId) : [])];
}

async function readObjects(channel: Channel, category: number): Promise<Fact[]> {
  const facts: Fact[] = [];
  for (let next = 0; ;) {
    const reply = await ask(channel, ENCAPSULATED, DEVICE_IDENTIFICATION, category, next);
    if (!reply) return facts.length === 0 && category === REGULAR ? readObjects(channel, BASIC) : facts;
    facts.push(...factsIn(reply));
    if (reply[5] !== MORE_FOLLOWS || reply[6]! <= next) return facts;
    next = reply[6]!;
  }
}

/** `undefined` if the unit refuses or ignores it. */
async function ask(channel: Channel, ...pdu: number[]): Promise<Message | undefined> {
  try {
    const reply = await channel.exchange(Uint8Array.of(channel.unit, ...pdu), { retries: 0 });
    return reply.length === 0 || reply[1]! & EXCEPTION_FLAG ? undefined : reply;
  } catch (error) {
    if (error instanceof NoReply) return undefined;
    throw error;
  }
}

/** Of a reply to function 17 or 43. */
export function factsIn(reply: Message): Fact[] {
  if (reply[1] === REPORT_SERVER_ID) return factOf('Server ID', reply.subarray(3));
  const facts: Fact[] = [];
  for (let at = FIRST_OBJECT; at + 1 < reply.length; at += 2 + reply[at + 1]!) {
    const label = OBJECTS[reply[at]!] ?? `Object ${reply[at]}`;
    facts.push(...factOf(label, reply.subarray(at + 2, at + 2 + reply[at + 1]!)));
  }
  return facts;
}

/** The layout of a server ID is each maker's own, so it is given as the text in it, or else as bytes. */
function factOf(label: string, bytes: Uint8Array): Fact[] {
  const all = String.fromCharCode(...bytes);
  const texts = /^[ -~]*$/.test(all) ? [all] : all.match(/[ -~]{3,}/g);
  const text = texts?.join(' ').trim() ?? formatBytes(bytes);
  return text ? [{ label, text }] : [];
}
