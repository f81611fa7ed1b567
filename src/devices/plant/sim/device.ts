import type { Cause, Device, FieldInput, Host, Timer } from '../../../core/device';
import { SECOND } from '../../../core/time';
import { clamp, type Value } from '../../../core/value';
import { DEFAULT_SIGNAL, SIGNALS, type Moment, type Plant, type PlantModel } from '../model/model';
import { checkedValue, LARGEST, modelOf, settingOf, settingProblem, unwiredValue } from '../model/points';
import { createValues, type Values } from './values';

interface State {
  cells: Float64Array;
  forces: [string, number][];
  seconds: number;
  memory: number[];
}

function isWithinLimits(plant: Plant): boolean {
  return Object.keys(modelOf(plant).settings).every((key) => !settingProblem(plant, key));
}

export class PlantDevice implements Device<Plant> {
  private readonly model: PlantModel;
  private readonly timer: Timer;
  private readonly values: Values;
  private readonly moment: Moment;
  private forces: [string, number][] = [];
  /** With a setting outside its limits the model means nothing, so the plant stands still. */
  private withinLimits: boolean;

  constructor(
    plant: Plant,
    private readonly host: Host,
  ) {
    this.model = modelOf(plant);
    this.timer = host.timer(() => this.step());
    this.moment = { seconds: 0, clock: host.clock, plant, memory: [] };
    this.values = createValues(this.model);
    this.withinLimits = isWithinLimits(plant);
    for (const key in this.model.settings) this.values.named[key] = settingOf(plant, key);
    for (const key in this.model.inputs) this.values.named[key] = unwiredValue(plant, key);
  }

  power(on: boolean): void {
    for (const key in this.model.outputs) this.values.named[key] = 0;
    Object.assign(this.moment, { seconds: 0, clock: this.host.clock, memory: [] });
    if (on) this.model.start?.(this.values.named, this.moment);
    this.hold();
    this.timer.at(on ? this.host.now + SECOND : Infinity);
  }

  probe(point: string): () => number {
    const [{ cells }, index] = [this.values, this.values.indexOf(point)];
    if (Object.hasOwn(this.model.settings, point)) return () => cells[index]!;
    // To the thousandth, so that a settled plant stops changing, and stops costing its wires and its recording.
    return () => Math.floor(cells[index]! * 1000 + 0.5) / 1000;
  }

  write(point: string, value: Value): void {
    this.values.named[point] = checkedValue(this.moment.plant, point, value);
    this.hold();
  }

  force(point: string, value: Value): void {
    const held = checkedValue(this.moment.plant, point, value);
    this.release(point);
    this.forces.push([point, held]);
    this.hold();
  }

  release(point: string): void {
    this.forces = this.forces.filter(([forced]) => forced !== point);
  }

  configure(plant: Plant): void {
    for (const key in this.model.settings) {
      const value = settingOf(plant, key);
      if (value !== settingOf(this.moment.plant, key)) this.values.named[key] = value;
    }
    this.moment.plant = plant;
    this.withinLimits = isWithinLimits(plant);
    this.hold();
  }

  input(terminal: string): FieldInput {
    const drive = this.model.inputs[terminal]?.signal === 'drive';
    const [{ cells }, index] = [this.values, this.values.indexOf(terminal)];
    const [low, high] = SIGNALS[this.moment.plant.signal ?? DEFAULT_SIGNAL];
    const set = (value: number): void => {
      cells[index] = drive ? clamp(value, 0, 100) : clamp(value, -LARGEST, LARGEST);
    };
    return {
      contact: (closed) => set(closed ? (drive ? 100 : 1) : 0),
      volts: (volts) => set(drive ? ((volts - low) * 100) / (high - low) : volts),
      measure: set,
      fail: (fault) => set(fault === 'short' && drive ? 100 : 0),
    };
  }

  output(terminal: string): () => number {
    return this.probe(terminal);
  }

  causes(point: string): Cause[] {
    const output = this.model.outputs[point];
    if (!output) return [];
    const note = output.explain?.(this.values.named);
    return [...(note ? [{ note }] : []), ...(output.from ?? []).map((input) => ({ point: input }))];
  }

  snapshot(): State {
    const { seconds, memory } = this.moment;
    return structuredClone({ cells: this.values.cells, forces: this.forces, seconds, memory });
  }

  restore(snapshot: unknown): void {
    const { cells, forces, seconds, memory } = structuredClone(snapshot as State);
    this.values.cells.set(cells);
    Object.assign(this.moment, { seconds, memory });
    this.forces = forces;
  }

  private step(): void {
    this.moment.seconds++;
    this.moment.clock = this.host.clock;
    if (this.withinLimits) this.model.step(this.values.named, this.moment);
    this.hold();
    this.timer.at(this.host.now + SECOND);
  }

  private hold(): void {
    for (const [point, value] of this.forces) this.values.named[point] = value;
  }
}
