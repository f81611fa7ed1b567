import type { Reading } from './protocol';

/** One request got no usable reply. */
export class NoReply extends Error {
  override name = 'NoReply';
}

/** Something came, but not the unit's reply, and the message says what. `from` is another address that it came from. */
export class WrongReply extends NoReply {
  override name = 'WrongReply';

  constructor(
    message: string,
    readonly from?: number,
  ) {
    super(message);
  }
}

/** The unit answered, and said no. `code` is its protocol's own. */
export class Refused extends Error {
  override name = 'Refused';

  constructor(
    message: string,
    readonly code?: number,
  ) {
    super(message);
  }
}

/** The unit has taken the request, and needs time to carry it out. */
export class Pending extends Refused {
  override name = 'Pending';
}

/** The work cannot go on: it was cancelled, the port is gone, or the unit has fallen silent. Let it pass. */
export class Interrupted extends Error {
  override name = 'Interrupted';
}

/** The user called the work off, which is no failure. */
export class Cancelled extends Interrupted {
  override name = 'Cancelled';

  constructor() {
    super('Cancelled');
  }
}

/** An error that comes from a worker has lost its class, and kept its name. */
export function isCancelled(error: unknown): boolean {
  return error instanceof Error && error.name === 'Cancelled';
}

/** A rule for real equipment forbids this, and nothing was sent. */
export class Forbidden extends Error {
  override name = 'Forbidden';
}

/** What to report for the points of a request that failed. Any error that must end the whole read is thrown on. */
export function failedReading(error: unknown): Reading {
  if (error instanceof NoReply || error instanceof Refused) return { problem: error.message };
  throw error;
}

export const SILENCE = 'No reply: check the unit’s power, address, line settings and wiring';
