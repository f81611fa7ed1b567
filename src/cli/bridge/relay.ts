import type { WebSocket } from 'ws';
import type { BridgeNews } from '../../core/bridge';
import { messageOf } from '../../core/errors';
import type { Port } from '../../core/port';

/** A page that is this far behind has stopped reading. */
const MOST_WAITING = 8 * 1024 * 1024;
/** A socket has no line to set. */
const ANY_LINE = { baud: 9600, framing: '8N1' } as const;

/** Carries bytes between the page and a socket until either ends. Any text from the page asks for the end. */
export async function relay(page: WebSocket, port: Port, timeout: number): Promise<void> {
  const opening = new AbortController();
  const tell = (news: BridgeNews): void => page.send(JSON.stringify(news));
  const end = async (problem?: string): Promise<void> => {
    opening.abort();
    if (problem !== undefined) tell({ problem });
    await port.close();
    page.close();
  };
  page.on('error', () => page.terminate());
  page.on('close', () => void end());
  // A socket that cannot send says so through `lost`.
  page.on('message', (bytes: Buffer, isBinary) => void (isBinary ? port.write(bytes).catch(() => undefined) : end()));
  try {
    await port.open(
      { ...ANY_LINE, timeout, signal: opening.signal },
      {
        data: (bytes) => (page.bufferedAmount > MOST_WAITING ? page.terminate() : page.send(bytes)),
        fault() {},
        lost: (reason) => void end(reason),
      },
    );
    if (opening.signal.aborted) await end();
    else tell({ opened: true });
  } catch (error) {
    await end(messageOf(error));
  }
}
