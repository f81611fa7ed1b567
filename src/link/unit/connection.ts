import type { Controller } from '../../core/controller';
import type { Family } from '../../core/family';
import { settingsOf } from '../../core/link-settings';
import type { Protocol } from '../../core/protocol';
import { memberUid } from '../../project/identity';
import type { Services } from '../services';
import type { Owner, ProjectName, UnitState, UnitStatus } from '../state';
import type { Cable } from '../transport/cable';
import { WriteLock } from './write-lock';

/** A controller of the open project that can go online. */
export interface Subject {
  project: ProjectName;
  controller: Controller;
  family: Family;
  protocol: Protocol;
}

export function ownerOf({ project, controller, protocol }: Subject): Owner {
  return {
    project: project.name,
    controller: controller.id,
    uids: { project: project.uid, controller: memberUid(controller) },
    model: controller.model,
    address: settingsOf(controller, protocol).unit,
  };
}

/** A controller that is online, whether by requests or as a session. */
export abstract class Connection {
  readonly lock: WriteLock;
  readonly family: Family;
  readonly protocol: Protocol;
  private subject: Subject;
  private currentOwner: Owner;

  constructor(
    subject: Subject,
    readonly cable: Cable,
    readonly services: Services,
  ) {
    ({ family: this.family, protocol: this.protocol } = subject);
    this.subject = subject;
    this.currentOwner = ownerOf(subject);
    this.lock = new WriteLock(services.clock, () => services.changed(), this.protocol.inferredWrites !== undefined);
  }

  get controller(): Controller {
    return this.subject.controller;
  }

  get id(): string {
    return this.controller.id;
  }

  get owner(): Owner {
    return this.currentOwner;
  }

  abstract get status(): UnitStatus;

  state(): UnitState {
    const { status, lock } = this;
    return {
      ...this.cable.describe(),
      uid: memberUid(this.controller),
      status,
      unlocked: lock.unlocked,
      inferredWrites: lock.allowsInferred,
    };
  }

  /** Whether these edited settings still mean the unit that is connected. */
  reaches(edited: Controller): boolean {
    return reachOf(edited) === reachOf(this.controller);
  }

  /** The controller was edited or renamed, or its project was. Nothing of that is sent. */
  update(subject: Subject): void {
    // A family may take the address from a setting, and an edit of that does not move the real unit.
    const isSameReach = reachOf(subject.controller) === reachOf(this.controller);
    this.currentOwner = { ...ownerOf(subject), ...(isSameReach && { address: this.owner.address }) };
    this.subject = subject;
  }

  abstract unlock(): Promise<void>;
  abstract close(): Promise<void>;
}

/** Which real unit a controller stands for. */
export function reachOf({ model, link }: Controller): string {
  return JSON.stringify([model, link?.unit, link?.baud, link?.framing, link?.ascii ?? false, link?.via, link?.dial]);
}
