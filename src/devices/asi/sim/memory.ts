import { CODES, factoryCount, type Code } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { Instance } from '../model/instance';
import { Platform } from '../model/models';
import type { AsiObject } from '../model/object';
import { objectFor } from '../objects/list';
import type { Field } from '../model/row';
import { load } from '../model/stored';

/** A word may be read at an instance's last byte. */
const PADDING = 2;

/**
 * A controller's attributes, each instance's in one run of bytes as the firmware has them. An instance is loaded from
 * the project when it is first asked for, and never moves.
 */
export class Memory {
  /** Replaced when the memory grows, so take it anew for each scan. */
  view = new DataView(new ArrayBuffer(1024));
  readonly platform: Platform;
  /** Hears of each write that is not a scan's own. */
  changed: (instance: Instance, field: Field) => void = () => {};
  private readonly loaded = new Map<Code, Instance[]>();
  private readonly counts = new Map<Code, number>();
  private everyInstance: readonly Instance[] | undefined;
  private end = PADDING;

  constructor(readonly controller: AsiController) {
    this.platform = new Platform(controller.model, controller.firmware);
  }

  object(code: Code): AsiObject {
    return objectFor(code, this.platform, this.controller);
  }

  /** How many instances are allocated. */
  count(code: Code): number {
    if (!this.counts.has(code)) {
      const stored = Object.keys(this.controller.objects?.[code] ?? {}).map((index) => Number(index) + 1);
      const allocated = this.controller.allocation?.[code] ?? factoryCount(this.platform, code);
      this.counts.set(code, Math.max(allocated, code === 'SYS' ? 1 : 0, ...stored));
    }
    return this.counts.get(code)!;
  }

  /** A copy of all that has been loaded. */
  copyBytes(): Uint8Array {
    return new Uint8Array(this.view.buffer.slice(0, this.end));
  }

  setCount(code: Code, count: number): void {
    this.counts.set(code, count);
    this.everyInstance = undefined;
  }

  /** Nothing for one that is not allocated. */
  instance(code: Code, index: number): Instance | undefined {
    if (index >= this.count(code)) return undefined;
    return this.loaded.get(code)?.[index] ?? this.place(code, index);
  }

  instances(code: Code): Instance[] {
    const instances: Instance[] = [];
    for (let index = 0, count = this.count(code); index < count; index++) instances.push(this.instance(code, index)!);
    return instances;
  }

  /** Every allocated instance, by object number and index. */
  all(): readonly Instance[] {
    return (this.everyInstance ??= CODES.flatMap((code) => this.instances(code)));
  }

  selectNamed(code: number): string | undefined {
    return Object.entries(this.controller.selectCodes ?? {}).find(([, known]) => known === code)?.[0];
  }

  private place(code: Code, index: number): Instance {
    const object = this.object(code);
    const instance = new Instance(this, object, index, this.end);
    this.end = instance.scratch + (object.scratch ?? 0) + PADDING;
    if (this.end > this.view.byteLength) {
      const larger = new Uint8Array(this.end * 2);
      larger.set(new Uint8Array(this.view.buffer));
      this.view = new DataView(larger.buffer);
    }
    if (!this.loaded.has(code)) this.loaded.set(code, []);
    this.loaded.get(code)![index] = instance;
    load(instance, this.controller.objects?.[code]?.[index]);
    if (code === 'ALO' && CODES[index]) instance.set(instance.row('instances'), this.count(CODES[index]));
    return instance;
  }
}
