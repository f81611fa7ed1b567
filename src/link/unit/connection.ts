import type { Controller } from '../../core/controller';
import type { Family } from '../../core/family';
import type { Protocol } from '../../core/protocol';
import type { Cable } from '../transport/cable';
import type { Services } from '../services';
import { settingsOf } from '../settings';
import type { Owner, UnitState, UnitStatus } from '../state';
import { WriteLock } from './write-lock';

/** A controller of the project that is about to go online. */
export interface Subject {
  project: string;
  controller: Controller;
  family: Family;
  protocol: Protocol;
}

export function ownerOf({ project, controller, protocol }: Subject): Owner {
  return {
    project,
    controller: controller.id,
    model: controller.model,
    address: settingsOf(controller, protocol).unit,
  };
}

/** A controller that is online, whether by requests or as a session. */
export abstract class Connection {
  readonly lock: WriteLock;
  readonly family: Family;
  readonly protocol: Protocol;
  /** As it was on going online, so that an edit cannot part a unit from its records. */
  readonly owner: Owner;
  controller: Controller;

  constructor(
    subject: Subject,
    readonly cable: Cable,
    readonly services: Services,
  ) {
    ({ controller: this.controller, family: this.family, protocol: this.protocol } = subject);
    this.owner = ownerOf(subject);
    this.lock = new WriteLock(services.clock, () => services.changed(), this.protocol.inferredWrites !== undefined);
  }

  get id(): string {
    return this.owner.controller;
  }

  abstract get status(): UnitStatus;

  state(): UnitState {
    const { adapter, settings, recognisable } = this.cable;
    const line = { baud: settings.baud, framing: settings.framing };
    const { status, lock } = this;
    return {
      port: adapter.id,
      portName: adapter.name,
      line,
      status,
      unlocked: lock.unlocked,
      inferredWrites: lock.allowsInferred,
      ambiguous: !recognisable,
    };
  }

  /** The project's controller was edited. Nothing of that is sent. */
  update(controller: Controller): void {
    this.controller = controller;
  }

  abstract unlock(): Promise<void>;
  abstract close(): Promise<void>;
}
