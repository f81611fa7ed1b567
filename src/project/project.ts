import type { Address } from '../core/address';
import type { Controller } from '../core/controller';
import type { Family } from '../core/family';
import { memoize } from '../core/memoize';
import type { Degrees } from '../core/units';
import type { GivenValue } from '../core/value';
import { familyOf } from '../devices/families';

export const FORMAT_VERSION = 1;
export const FILE_SUFFIX = '.fieldbench.json';

/** From an output terminal to an input terminal. Contacts wired to one input are in parallel. */
export interface Wire {
  from: Address;
  to: Address;
}

/** At a terminal. A drift is in the units that its wire carries, each hour. */
export type Fault = 'open' | 'short' | 'stuck' | { drift: number };

export type Expected = GivenValue | [GivenValue, GivenValue];

/** Has exactly one of `set`, `drive`, `force`, `release`, `fault`, `wait` and `expect`. */
export interface Step {
  set?: Record<Address, GivenValue>;
  /** Input terminals, as the field would drive them: a reading in engineering units, or a contact. */
  drive?: Record<Address, number | boolean>;
  force?: Record<Address, GivenValue>;
  release?: Address[];
  fault?: Record<Address, Fault | 'none'>;
  wait?: string;
  expect?: Record<Address, Expected>;
  within?: string;
  for?: string;
  note?: string;
}

export interface Scenario {
  name: string;
  note?: string;
  start?: string;
  setup?: Record<Address, GivenValue>;
  steps: Step[];
}

/** As a scenario's `expect`: all of it must hold. */
export type Condition = Record<Address, Expected>;

/** Whenever a condition of `when` has held for `within`, with none of `unless`, `expect` must hold. */
export interface Rule {
  name: string;
  note?: string;
  when?: Condition | Condition[];
  unless?: Condition | Condition[];
  expect: Condition;
  within?: string;
  /** Nothing is judged until this long after power-up. */
  after?: string;
  /** A proof also lets power and links fail. */
  faults?: boolean;
}

/** In engineering units. */
export interface Limit {
  low?: number;
  high?: number;
  /** How far back inside a limit the value must come. */
  deadband?: number;
}

/** One terminal's row of the checkout sheet. */
export interface CheckoutEntry {
  /** In engineering units: by a reference instrument, and by the controller at that time. */
  measured?: number;
  shown?: number;
  /** The input's raw offset when `shown` was read. */
  offset?: number;
  /** `shown` came from the simulation, not from the real unit. */
  simulated?: boolean;
  result?: 'pass' | 'fail';
  /** The terminal's, when the result was signed. */
  sensor?: string;
  initials?: string;
  date?: string;
  note?: string;
}

/** The file's own JSON, frozen. Fields that this version does not know ride along untouched. */
export interface Project {
  format: 'fieldbench';
  version: typeof FORMAT_VERSION;
  /** Read it with `projectUid`. */
  uid?: string;
  name?: string;
  description?: string;
  /** Where the simulation's clock starts. */
  start?: string;
  /** For what is new. Read it with `preferredDegrees`. */
  temperatureUnits?: Degrees;
  controllers: Controller[];
  /** They share the controllers' ids and addresses, and run as they do. */
  plants?: Controller[];
  wires?: Wire[];
  /** Points whose wire or sender an edit removed. They are problems until the user says that it was meant. */
  disconnected?: Address[];
  watch?: Address[];
  limits?: Record<Address, Limit>;
  /** The points that Trends charts. Without it, those are the watch list's. */
  trend?: Address[];
  checkout?: Record<Address, CheckoutEntry>;
  rules?: Rule[];
  scenarios?: Scenario[];
  /** By a member's uid: each block that has moved, with its address at first and now. It is not saved to a file. */
  renumbered?: Record<string, [from: string, to: string][]>;
}

export function blankProject(name: string): Project {
  return { format: 'fieldbench', version: FORMAT_VERSION, name, controllers: [] };
}

/** All that has an id and points: the controllers, then the plants. */
export function membersOf(project: Project): Controller[] {
  return [...project.controllers, ...(project.plants ?? [])];
}

/** Whether two versions of a project share all that a run is made of. */
export function isSameSite(a: Project, b: Project): boolean {
  return a.controllers === b.controllers && a.plants === b.plants && a.wires === b.wires;
}

const rollOf = memoize((project: Project) => {
  const byFamily = new Map<Family, Controller[]>();
  const members = membersOf(project);
  for (const member of members)
    if (!byFamily.get(familyOf(member))?.push(member)) byFamily.set(familyOf(member), [member]);
  return { byFamily, byId: new Map(members.map((member) => [member.id, member])) };
});

export function findMember(project: Project, id: string): Controller | undefined {
  if (Object.isFrozen(project)) return rollOf(project).byId.get(id);
  // A draft may yet change, so it has no index.
  const hasId = (member: Controller): boolean => member.id === id;
  return project.controllers.find(hasId) ?? project.plants?.find(hasId);
}

/** The others of its family. */
export function peersOf(project: Project, controller: Controller): Controller[] {
  return (
    rollOf(project)
      .byFamily.get(familyOf(controller))
      ?.filter(({ id }) => id !== controller.id) ?? []
  );
}
