import type { Controller } from '../../../core/controller';
import type { Definition } from '../definitions/definition';
import type { Code } from './catalog';
import type { Layout } from './row';

/** An instance as the project file holds it: its properties by key, none at its default. */
export interface StoredInstance {
  name?: string;
  /** By attribute number, the bits that no property names. A raw object has nothing else. */
  attributes?: Record<string, number>;
  [property: string]: unknown;
}

export interface AsiController extends Controller {
  /** Left out, it is the model's latest. */
  firmware?: string;
  /** The buses that its local ports are wired to. Left out, a port is on the controller's own `bus`. */
  localBus?: string;
  localBus2?: string;
  /** The codes of selects, by name, as learned from a real unit. */
  selectCodes?: Record<string, number>;
  /** How many instances each object has, where that is not the factory's number. */
  allocation?: Partial<Record<Code, number>>;
  /** The objects that the user has described and accepted. */
  definitions?: Definition[];
  /** The layouts that a real unit gave for the objects that are not built in. Without a definition that agrees, each is raw. */
  layouts?: Partial<Record<Code, Layout>>;
  /** By object, then by index. */
  objects?: Partial<Record<Code, Record<string, StoredInstance>>>;
}
