// For framings whose replies do not say what they answer: there, a late reply looks like that of the next request.
import { sameBytes } from '../../core/bytes';
import { NoReply } from '../../core/link-errors';
import { clamp } from '../../core/value';
import { NOTHING, type Master } from './master';
import type { Transaction } from './transaction';

/** With more replies owed than this, waiting for them is quicker than reading everything so many times. */
const MOST_OUTVOTED = 5;

/**
 * Gives a reply that is surely the request's own. While N replies of its kind are owed, a reply may be any of them. But
 * of N + 1 equal replies in a row, at least one is this request's, in whatever order the unit answers: so a read is
 * repeated until it has that many.
 */
export async function askPastLateReplies(master: Master, transaction: Transaction): Promise<Uint8Array> {
  const { wire, request, timeout } = transaction;
  const { owed, clock } = master;
  const isRead = wire.isRead(request);
  let previous = NOTHING;
  let lacking = 0;
  let lateness = 0;
  for (let asked = 1; ; asked++) {
    const sent = await master.send(transaction);
    const reply = await master.receive(sent);
    if (!owed.couldBeToAnother(reply, sent)) return reply;

    const rivals = owed.fitting(reply);
    const isOverdue = owed.overdue().some((each) => rivals.includes(each));
    lacking = sameBytes(reply, previous) ? lacking - 1 : rivals.length;
    lateness = Math.max(lateness, clock.now() - rivals[0]!.sent);
    previous = reply;
    // If this was a late reply, the request's own is now owed in its place.
    owed.add(sent);
    owed.countOff(reply);
    if (lacking === 0) return reply;

    master.log.note(sent, 'Set aside: it could be a late reply');
    const keepsChanging = asked > 2 * rivals.length + 1;
    if (isOverdue || keepsChanging || rivals.length > MOST_OUTVOTED || !isRead)
      await waitForRivals(master, reply, clamp(isOverdue ? 0 : 1.5 * lateness, 3 * timeout, 6 * timeout));
    if (!isRead) throw new NoReply('The reply could not be told from a late one');
  }
}

/** Sends nothing until every reply that could be confused with this one has come, or can no longer be expected. */
async function waitForRivals(master: Master, reply: Uint8Array, patience: number): Promise<void> {
  const { owed } = master;
  while (owed.fitting(reply).length > 0)
    if (!(await master.awaitLateReply(patience))) owed.forget([...owed.fitting(reply), ...owed.overdue()]);
}
