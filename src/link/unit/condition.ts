// Every state that a connected unit can be in, and every event that changes it.
import type { WrongReply } from '../../core/link-errors';
import type { Identity } from '../../core/protocol';

/**
 *                 answered             unanswered twice
 *   connecting ─────────────▶ online ◀─────────────────▶ silent
 *       ▲                                  answered
 *       │ replugged, moved
 *   unplugged ◀── from any                closed ◀── from any
 */
export type Contact = 'connecting' | 'online' | 'silent' | 'unplugged' | 'closed';

/**
 *            identified               a break in contact
 *   unknown ───────────▶ confirmed ◀────────────────────▶ unconfirmed ◀── remembered, from any
 *                           ▲ │            identified          │
 *                  accepted │ ▼ differs                differs │
 *                        different ◀───────────────────────────┘
 */
export type Recognition =
  | { state: 'unknown'; identity?: undefined }
  | { state: 'confirmed' | 'unconfirmed'; identity: Identity }
  | { state: 'different'; identity: Identity; found: Identity };

export interface Condition {
  readonly address: number;
  /** A write has changed its address or its baud rate. */
  readonly hasMoved: boolean;
  readonly contact: Contact;
  readonly recognition: Recognition;
  readonly unansweredInARow: number;
  /** What came in place of the last reply, if anything did. */
  readonly instead?: WrongReply;
  /** What was read of the unit may be out of date once either of these counts has risen. */
  readonly writesSent: number;
  readonly breaks: number;
}

export type UnitEvent =
  | { type: 'answered' }
  | { type: 'unanswered'; instead?: WrongReply }
  | { type: 'writeSent' }
  | { type: 'unplugged' }
  | { type: 'replugged' }
  /** Its address or its baud rate was changed by a write. */
  | { type: 'moved'; address: number }
  | { type: 'identified'; identity: Identity }
  /** This device answered on an earlier connection, and is expected again. */
  | { type: 'remembered'; identity: Identity }
  /** What answers is not the device that answered before. */
  | { type: 'differs'; found: Identity }
  /** The user takes the device that answers now. */
  | { type: 'accepted' }
  | { type: 'closed' };

const SILENT_AFTER = 2;

export function firstCondition(address: number): Condition {
  const recognition = { state: 'unknown' } as const;
  return {
    address,
    hasMoved: false,
    contact: 'connecting',
    recognition,
    unansweredInARow: 0,
    writesSent: 0,
    breaks: 0,
  };
}

export function conditionAfter(condition: Condition, event: UnitEvent): Condition {
  const { contact, recognition } = condition;
  if (contact === 'closed') return condition;
  switch (event.type) {
    case 'answered':
      return contact === 'unplugged' ? condition : { ...condition, contact: 'online', unansweredInARow: 0 };
    case 'unanswered':
      return contact === 'unplugged' ? condition : afterNoReply({ ...condition, instead: event.instead });
    case 'writeSent':
      return { ...condition, writesSent: condition.writesSent + 1 };
    case 'unplugged':
      return { ...afterBreak(condition), contact: 'unplugged' };
    case 'replugged':
      return { ...condition, contact: 'connecting', unansweredInARow: 0 };
    case 'moved':
      return afterMove(condition, event.address);
    case 'identified':
      if (recognition.state === 'different') return condition;
      return { ...condition, recognition: { state: 'confirmed', identity: event.identity } };
    case 'remembered':
      return { ...condition, recognition: { state: 'unconfirmed', identity: event.identity } };
    case 'differs':
      if (recognition.state === 'unknown') return condition;
      return { ...condition, recognition: { state: 'different', identity: recognition.identity, found: event.found } };
    case 'accepted':
      if (recognition.state !== 'different') return condition;
      return { ...afterBreak(condition), recognition: { state: 'confirmed', identity: recognition.found } };
    case 'closed':
      return { ...condition, contact: 'closed' };
  }
}

function afterNoReply(condition: Condition): Condition {
  const unansweredInARow = condition.unansweredInARow + 1;
  if (unansweredInARow < SILENT_AFTER) return { ...condition, unansweredInARow };
  const before = condition.contact === 'online' ? afterBreak(condition) : condition;
  return { ...before, contact: 'silent', unansweredInARow };
}

/** It may be another device that answers next. */
function afterBreak(condition: Condition): Condition {
  const { recognition, breaks } = condition;
  return {
    ...condition,
    breaks: breaks + 1,
    recognition: recognition.state === 'confirmed' ? { ...recognition, state: 'unconfirmed' } : recognition,
  };
}

function afterMove(condition: Condition, address: number): Condition {
  const { recognition, contact } = condition;
  return {
    ...condition,
    address,
    hasMoved: true,
    contact: contact === 'unplugged' ? contact : 'connecting',
    unansweredInARow: 0,
    recognition:
      recognition.state === 'unknown'
        ? recognition
        : { ...recognition, identity: { ...recognition.identity, address } },
  };
}
