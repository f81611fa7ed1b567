import { splitAddress, type Address } from '../core/address';
import type { Device } from '../core/device';
import type { Value } from '../core/value';
import type { Follow } from '../project/follow';
import type { Carried } from './recount';

/** The forces that devices hold: on all but input terminals, which the wiring holds. */
export class DeviceForces {
  held = new Map<Address, Value>();

  constructor(private readonly deviceOf: (id: string) => Device) {}

  force(address: Address, value: Value): void {
    const { controller, point } = splitAddress(address);
    this.deviceOf(controller).force(point, value);
    this.held.set(address, value);
  }

  release(address: Address): void {
    const { controller, point } = splitAddress(address);
    if (this.held.delete(address)) this.deviceOf(controller).release(point);
  }

  /**
   * Lifts the forces whose points move, go or change their worth, and lays them again where they belong once `edit` has been made.
   * That gives the ids of the devices that it started.
   */
  across(follow: Follow, carried: Carried, edit: () => readonly string[]): void {
    const forces = [...this.held].map(([address, held]) => {
      const [to, value] = [follow(address), carried(address, held)];
      const stays = to !== undefined && value === held && splitAddress(to).point === splitAddress(address).point;
      if (!stays) this.release(address);
      return { to, value, stays };
    });
    const restarted = edit();
    this.held = new Map();
    for (const { to, value, stays } of forces) {
      if (to === undefined) continue;
      if (stays && !restarted.includes(splitAddress(to).controller)) this.held.set(to, value);
      else this.force(to, value);
    }
  }
}
