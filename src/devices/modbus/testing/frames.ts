import type { Framer, Message } from '../../../core/wire';
import { wordAt } from '../protocol/frames';
import { withCrc } from '../protocol/rtu';
import { modbusWire } from '../protocol/wire';

export const rtu = modbusWire.framer({});

/** An RTU frame. */
export const frame = (...message: number[]) => withCrc(Uint8Array.from(message));

/** Puts a simulated unit on the wire: it takes whole frames, and is silent to any that fail their check. */
export function framed(answer: (request: Message) => Message | undefined, framer: Framer = rtu) {
  return (request: Uint8Array) => {
    const message = framer.messageIn(request);
    const isSound = Buffer.from(framer.frameRequest(message, wordAt(request, 0))).equals(request);
    const reply = isSound ? answer(message) : undefined;
    return reply && framer.frameReply(reply, request);
  };
}
