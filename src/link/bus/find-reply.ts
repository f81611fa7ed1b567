import { startsWith } from '../../core/bytes';
import type { Asked } from './transaction';

export interface ReplyMatch {
  /** `partial` may yet become the reply. */
  kind: 'reply' | 'partial' | 'corrupt' | 'nothing';
  start: number;
  end: number;
  /** The request came back first. */
  echoed: boolean;
}

/**
 * Looks for the reply among all that has been heard since the request, past stray bytes.
 * With `skipEcho`, the first copy of the request is never taken for the reply, which it may equal.
 * `final` says that no more bytes will come.
 */
export function findReply(
  { framer, frame: request }: Asked,
  heard: Uint8Array,
  { skipEcho, final }: { skipEcho: boolean; final: boolean },
): ReplyMatch {
  const mayEcho = !framer.pointToPoint;
  let echoed = false;
  let corrupt = false;
  for (let start = 0; start < heard.length; start++) {
    const rest = heard.subarray(start);
    const isEcho: boolean = mayEcho && !echoed && startsWith(rest, request);
    const mayBecomeEcho = mayEcho && !echoed && !isEcho && !final && startsWith(request, rest);
    const match =
      skipEcho && isEcho ? 'other' : skipEcho && mayBecomeEcho ? 'incomplete' : framer.matchReply(request, rest);
    if (typeof match === 'number') return { kind: 'reply', start, end: start + match, echoed };
    if (match === 'incomplete' && !final) return { kind: 'partial', start, end: heard.length, echoed };
    if (isEcho) start += request.length - 1;
    else corrupt ||= match !== 'other';
    echoed ||= isEcho;
  }
  return { kind: corrupt ? 'corrupt' : 'nothing', start: 0, end: heard.length, echoed };
}
