import type { Role } from '../../core/bridge';
import type { Port } from '../../core/port';

export interface Adapter {
  id: string;
  /** Adapters of one kind cannot be told apart. */
  kind: string;
  name: string;
  port: Port;
  /** It is in no list, and its id is its network address or its path. */
  isAddressed?: boolean;
}

/** Makes the adapter for a network address or a path, if there can be one. It opens nothing. */
export type AdapterAt = (address: string, role: Role) => Adapter | undefined;

/** The adapters that are there. One that stays plugged in must be listed as the same object each time. */
export class Adapters {
  private readonly mostSeen = new Map<string, number>();

  constructor(
    private readonly find: () => Promise<Adapter[]>,
    private readonly at?: AdapterAt,
  ) {}

  async get(id: string, role: Role): Promise<Adapter | undefined> {
    return (await this.list()).find((adapter) => adapter.id === id) ?? this.at?.(id, role);
  }

  async list(): Promise<Adapter[]> {
    const all = await this.find();
    for (const { kind } of all) {
      const count = all.filter((other) => other.kind === kind).length;
      this.mostSeen.set(kind, Math.max(count, this.mostSeen.get(kind) ?? 0));
    }
    return all;
  }

  async twinsOf(adapter: Adapter): Promise<Adapter[]> {
    return (await this.list()).filter(({ id, kind }) => kind === adapter.kind && id !== adapter.id);
  }

  /**
   * An adapter that was pulled, once it is back. That is known only if every other of its kind has stayed where it was:
   * `twins` are those that were there when it was opened.
   */
  async findAgain({ kind }: Adapter, twins: readonly Adapter[]): Promise<Adapter | 'missing' | 'ambiguous'> {
    const ofKind = (await this.list()).filter((other) => other.kind === kind);
    const allStayed = twins.every((twin) => ofKind.includes(twin)) && this.mostSeen.get(kind)! <= twins.length + 1;
    return allStayed ? (ofKind.find((adapter) => !twins.includes(adapter)) ?? 'missing') : 'ambiguous';
  }
}
