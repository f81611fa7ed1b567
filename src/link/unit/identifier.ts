import type { Controller } from '../../core/controller';
import { sameUnit } from '../../core/identity';
import { NoReply, Refused } from '../../core/link-errors';
import type { Channel } from '../../core/protocol';
import { SECOND } from '../../core/time';
import type { UnitConnection } from './unit-connection';

export const DIFFERENT_DEVICE = 'A different device is answering at this address';
const ASK_AGAIN = 60 * SECOND;

/** Asks a unit who it is, and tells whether it is still the same device. */
export class Identifier {
  /** The project's controller as it was when the unit was last asked. */
  private askedBy?: Controller;
  private nextTry = 0;

  constructor(private readonly unit: UnitConnection) {}

  /** False if it is a different device, which stops everything until the user decides. */
  async identify(channel: Channel): Promise<boolean> {
    const { unit } = this;
    const found = await unit.driver.identify(channel);
    const isSame = !unit.identity || sameUnit(unit.identity, found) || (await this.isSameAsLastAsked(channel));
    this.askedBy = channel.controller;
    unit.apply(isSame ? { type: 'identified', identity: found } : { type: 'differs', found });
    return isSame;
  }

  /** After writing, a unit may go by another description or address, and still be the same one. */
  async identifyAfresh(channel: Channel): Promise<void> {
    const identity = await this.unit.driver.identify(channel).catch(() => undefined);
    if (identity) this.unit.apply({ type: 'identified', identity });
  }

  /** After a break in contact, no value is believed until the unit proves to be the same. */
  async confirm(channel: Channel): Promise<boolean> {
    const { condition, job } = this.unit;
    return condition.recognition.state !== 'unconfirmed' || job?.writes || this.identify(channel);
  }

  /** A unit that will not say who it is can still be watched, and is asked again now and then. */
  async learn(channel: Channel): Promise<void> {
    const { identity, job, condition, services } = this.unit;
    const now = services.clock.now();
    if (identity || job || now < this.nextTry) return;
    if (condition.contact === 'online') this.nextTry = now + ASK_AGAIN;
    await this.identify(channel).catch((error: unknown) => {
      if (!(error instanceof NoReply || error instanceof Refused)) throw error;
    });
  }

  /** An edit may have changed which points identify the unit, so the old ones are read once more. */
  private async isSameAsLastAsked(channel: Channel): Promise<boolean> {
    const { identity, driver } = this.unit;
    if (!identity || !this.askedBy || this.askedBy === channel.controller) return false;
    const asBefore: Channel = {
      controller: this.askedBy,
      unit: channel.unit,
      exchange: (request, options) => channel.exchange(request, options),
      sleep: (milliseconds) => channel.sleep(milliseconds),
    };
    return sameUnit(identity, await driver.identify(asBefore));
  }
}
