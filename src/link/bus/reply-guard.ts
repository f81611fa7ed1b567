// For framings whose replies do not say what they answer. There, a late reply, or a second copy of one, looks just like
// the reply to the next request of its size.
import { sameBytes } from '../../core/bytes';
import { NoReply, WrongReply } from '../../core/link-errors';
import { clamp } from '../../core/value';
import { FIRST_WAIT } from './doubling';
import { NOTHING, type Master } from './master';
import type { Owed } from './owed-replies';
import { SECOND_REPLY } from './strays';
import type { Sent, Transaction } from './transaction';

/** With more replies owed than this, waiting for them is quicker than reading everything so many times. */
const MOST_OUTVOTED = 5;

const COULD_BE_LATE = 'The reply could not be told from a late one';

/** A reply, and the reasons to doubt that it is the request's own. */
interface Heard {
  sent: Sent;
  reply: Uint8Array;
  /** The owed replies that it could be, the oldest first. */
  rivals: Owed[];
  isOverdue: boolean;
  /** It is a new value for this request, and may be a second copy of some other reply. */
  mayBeCopy: boolean;
  /** It holds no value, so it does not matter whose it is. */
  isBusy: boolean;
}

/**
 * Gives a reply that is surely the request's own. While N replies of its kind are owed, a reply may be any of them. But
 * of N + 1 equal replies in a row, at least one is this request's, in whatever order the unit answers: so a read is
 * repeated until it has that many. One that may be a copy needs one more.
 */
export async function askUntilSure(master: Master, transaction: Transaction): Promise<Uint8Array> {
  const { wire, request, timeout } = transaction;
  const isRead = wire.isRead(request);
  let previous = NOTHING;
  let lacking = 0;
  let lateness = 0;
  let busyInARow = 0;
  for (let asked = 1; ; asked++) {
    const { sent, reply, rivals, isOverdue, mayBeCopy, isBusy } = await ask(master, {
      ...transaction,
      isRepeat: asked > 1,
    });
    const isRepeated = sameBytes(reply, previous);
    // If what was set aside was a copy, this answers the request before, and one more reply is on its way.
    const expectsSecond = previous !== NOTHING && !isRepeated && !isBusy && rivals.length === 0;
    const standsAlone = await isUncontradicted(master, sent, reply, expectsSecond);
    busyInARow = isBusy ? busyInARow + 1 : 0;
    // A unit that is busy now and then must not spoil every count.
    if (isBusy && busyInARow === 1 && lacking > 0) continue;
    if (isBusy && standsAlone) return reply;

    lacking = Math.min(isRepeated ? lacking - 1 : Infinity, rivals.length + Number(mayBeCopy));
    if (lacking === 0 && standsAlone) {
      master.past.accept(sent, reply);
      return reply;
    }

    previous = standsAlone ? reply : NOTHING;
    lateness = Math.max(lateness, master.clock.now() - (rivals[0]?.sent ?? Infinity));
    master.log.note(sent, 'Set aside: it could be the reply to another request');
    const keepsChanging = !isRepeated && asked > 2 * rivals.length + 2;
    if (isOverdue || keepsChanging || rivals.length > MOST_OUTVOTED || !isRead)
      await waitForRivals(master, reply, clamp(isOverdue ? 0 : 1.5 * lateness, 3 * timeout, 6 * timeout));
    if (!isRead) throw new NoReply(COULD_BE_LATE);
  }
}

async function ask(master: Master, transaction: Transaction): Promise<Heard> {
  const { wire, framer, request } = transaction;
  const { owed, past } = master;
  const sent = await master.send(transaction);
  const reply = await master.receive(sent);
  const rivals = owed.couldBeToAnother(reply, sent) ? owed.fitting(reply) : [];
  const isOverdue = owed.overdue().some((each) => rivals.includes(each));
  const isRead = wire.isRead(request);
  const isBusy = isRead && wire.excuseIn?.(framer.messageIn(reply), request) === 'busy';
  const isNews = isRead && !isBusy && past.isNews(sent, reply);
  const mayBeCopy = isNews && (rivals.length > 0 || past.wasGivenToAnother(reply, sent));
  past.add(sent, reply);
  if (rivals.length > 0) {
    // If this was a late reply, the request's own is now owed in its place.
    owed.add(sent);
    owed.countOff(reply);
  }
  return { sent, reply, rivals, isOverdue, mayBeCopy, isBusy };
}

/**
 * Where a second reply may follow, waits for it, so that it cannot meet the next request. False if it differs and may be
 * a late one. Throws if it differs and cannot be.
 */
async function isUncontradicted(master: Master, sent: Sent, reply: Uint8Array, isExpected: boolean): Promise<boolean> {
  const { doubling, timeout, controller } = sent.transaction;
  const { clock, owed, log } = master;
  const began = clock.now();
  const isTooSoon = master.isTooSoon(sent, reply);
  const wait = Math.min(Math.max(doubling?.waitAfter(isTooSoon) ?? 0, isExpected ? FIRST_WAIT : 0), timeout);
  const second = wait > 0 ? await master.receiveAnother(sent, wait) : undefined;
  if (!second) {
    doubling?.heardNoSecond(isTooSoon);
    return true;
  }
  const mayBeLate = owed.fitting(second).length > 0;
  doubling?.heardSecond(clock.now() - began, mayBeLate && !doubling.isHeard ? 'unsure' : 'sure');
  log.fault(mayBeLate ? 'late' : 'stray', SECOND_REPLY, second, controller);
  if (sameBytes(second, reply)) return true;
  if (mayBeLate && !doubling?.isHeard) return false;
  throw new WrongReply(
    mayBeLate ? COULD_BE_LATE : 'Two replies came, and they differ: two units may share this address',
  );
}

/** Sends nothing until the replies that could be confused with this one can no longer be expected. */
async function waitForRivals(master: Master, reply: Uint8Array, patience: number): Promise<void> {
  const { owed } = master;
  if (owed.fitting(reply).length === 0) return;
  // Each that comes starts the wait again.
  let expected = owed.fitting(reply).length;
  while (expected-- >= 0 && owed.fitting(reply).length > 0) if (!(await master.awaitOwedReply(patience))) break;
  owed.forget([...owed.fitting(reply), ...owed.overdue()]);
}
