import { SCAN_ORDER } from '../model/catalog';
import type { Instance } from '../model/instance';
import type { AsiObject } from '../model/object';
import type { Field } from '../model/row';
import { setField } from './scan';
import type { Unit } from './unit';

export interface Force {
  instance: Instance;
  field: Field;
  value: number;
}

/** A run of one object's blocks, and the forces that follow it. */
interface Step {
  behaviour: NonNullable<AsiObject['behaviour']>;
  blocks: unknown[];
  forces: Force[];
}

/** Compiles a unit's instances when they change, and runs them in the firmware's order. */
export class Scanner {
  private readonly compiled = new Map<Instance, unknown>();
  /** By place in the scan order. */
  private steps: Step[][] = [];
  private flat: Step[] = [];
  private forces: readonly Force[] = [];
  private stale = true;
  private acting = true;

  constructor(private readonly unit: Unit) {}

  /** Call when the memory was replaced, restored or allocated anew. */
  reset(): void {
    this.compiled.clear();
    this.stale = this.acting = true;
  }

  changed(instance: Instance, field: Field): void {
    const { rows, behaviour } = instance.object;
    if (field.at === rows.action?.at) this.acting = true;
    // A record may depend on its neighbours' settings, as the second output of a pair does.
    if (instance.isStatic(field))
      for (const other of this.unit.memory.instances(instance.object.code)) this.compiled.delete(other);
    if (behaviour && !this.compiled.has(instance)) this.stale = true;
  }

  setForces(forces: readonly Force[]): void {
    this.forces = forces;
    this.stale = true;
    this.applyForces();
  }

  applyForces(): void {
    for (const { instance, field, value } of this.forces) instance.set(field, value);
  }

  scan(): void {
    if (this.acting) return this.scanWithActions();
    if (this.stale) this.compile();
    this.run(this.flat);
  }

  wake(tenth: number): void {
    for (const { behaviour, blocks } of this.flat) behaviour.wake?.(blocks, this.unit, tenth);
    this.applyForces();
  }

  private run(steps: readonly Step[]): void {
    const { unit } = this;
    for (const { behaviour, blocks, forces } of steps) {
      behaviour.scan(blocks, unit);
      for (const { instance, field, value } of forces) setField(unit.view, instance.base, field, value);
    }
  }

  private scanWithActions(): void {
    this.acting = false;
    const { memory } = this.unit;
    SCAN_ORDER.forEach((code, place) => {
      const object = memory.object(code);
      const { action } = object.rows;
      for (const instance of action ? memory.instances(code) : []) {
        const asked = action ? instance.get(action) : 0;
        if (!action || asked === 0) continue;
        setField(memory.view, instance.base, action, 0);
        object.act?.(instance, asked, this.unit);
        this.applyForces();
      }
      if (this.stale) this.compile();
      this.run(this.steps[place]!);
    });
  }

  private compile(): void {
    const { memory } = this.unit;
    this.steps = SCAN_ORDER.map((code) => {
      const { behaviour } = memory.object(code);
      if (!behaviour) return [];
      const steps: Step[] = [];
      for (const instance of memory.instances(code)) {
        if (!this.compiled.has(instance)) {
          if (!behaviour.always && !instance.bytes.some(Boolean)) continue;
          this.compiled.set(instance, behaviour.compile(instance));
        }
        if (steps.at(-1)?.forces.length !== 0) steps.push({ behaviour, blocks: [], forces: [] });
        steps.at(-1)!.blocks.push(this.compiled.get(instance));
        steps.at(-1)!.forces = this.forces.filter((force) => force.instance === instance);
      }
      return steps;
    });
    this.flat = this.steps.flat();
    this.stale = false;
  }
}
