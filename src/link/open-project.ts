import { freeze } from 'immer';
import { joinAddress, splitAddress, type Address } from '../core/address';
import type { Controller } from '../core/controller';
import { InputError } from '../core/errors';
import type { Family } from '../core/family';
import type { Point } from '../core/point';
import { memberUid } from '../project/identity';
import { ownerOf, type Subject } from './unit/connection';
import type { Owner, ProjectName } from './state';

/** A controller, and what has become of it. With no `after`, it was deleted, or its project was closed. */
export interface Edit {
  before: Controller;
  after?: Controller;
}

/** The link's copy of the open project's controllers. */
export class OpenProject {
  name?: ProjectName;
  controllers: ReadonlyMap<string, Controller> = new Map();

  constructor(readonly familyOf: (controller: Controller) => Family) {}

  get isOpen(): boolean {
    return this.name !== undefined;
  }

  /** A controller that has not changed is given by its id. */
  load(name: ProjectName | undefined, controllers: (Controller | string)[]): Edit[] {
    const whole = controllers.flatMap((each) =>
      typeof each === 'string' ? (this.controllers.get(each) ?? []) : freeze(each, true),
    );
    const byUid = new Map(name?.uid === this.name?.uid ? whole.map((each) => [memberUid(each), each]) : []);
    const isRenamed = name?.name !== this.name?.name;
    const edits = [...this.controllers.values()]
      .map((before) => ({ before, after: byUid.get(memberUid(before)) }))
      .filter(({ before, after }) => before !== after || isRenamed);
    this.name = name;
    this.controllers = Object.freeze(new Map(whole.map((controller) => [controller.id, controller])));
    return edits;
  }

  subject(id: string): Subject {
    const controller = this.controllers.get(id);
    if (!controller) throw new InputError(`The project has no controller "${id}"`);
    const family = this.familyOf(controller);
    if (!family.protocol) throw new InputError(`A ${controller.model} cannot be reached over a serial port`);
    return { project: this.name!, controller, family, protocol: family.protocol };
  }

  /** Every controller that can be reached. */
  subjects(): Subject[] {
    const reachable = [...this.controllers.values()].filter((controller) => this.familyOf(controller).protocol);
    return reachable.map(({ id }) => this.subject(id));
  }

  owners(): Owner[] {
    return this.subjects().map(ownerOf);
  }

  /** The other controllers of its family. */
  peersOf(id: string): Controller[] {
    const { family } = this.subject(id);
    return [...this.controllers.values()].filter((other) => other.id !== id && this.familyOf(other) === family);
  }

  pointAt(address: Address): Point | undefined {
    const parts = splitAddress(address);
    const controller = this.controllers.get(parts.controller);
    return controller && this.familyOf(controller).point(controller, parts.point);
  }

  canonical(address: Address): Address | undefined {
    const point = this.pointAt(address);
    return point && joinAddress(splitAddress(address).controller, point.address);
  }
}
