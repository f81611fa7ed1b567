import type { Cable, CableListener } from '../transport/cable';

/** The sessions on one cable. Each hears all that comes, and the port is open while there is one. */
export class SessionLine implements CableListener {
  private listeners: readonly CableListener[] = [];

  constructor(readonly cable: Cable) {}

  async join(listener: CableListener): Promise<void> {
    if (this.listeners.length === 0) await this.cable.open(this);
    this.listeners = [...this.listeners, listener];
    if (this.cable.state === 'open') listener.restored();
  }

  async leave(listener: CableListener): Promise<void> {
    this.listeners = this.listeners.filter((other) => other !== listener);
    if (this.listeners.length === 0) await this.cable.close();
  }

  /** Whether this is the one to log the traffic, which is the same for all. */
  isFirst(listener: CableListener): boolean {
    return this.listeners[0] === listener;
  }

  data(bytes: Uint8Array): void {
    for (const listener of this.listeners) listener.data(bytes);
  }

  fault(): void {
    for (const listener of this.listeners) listener.fault?.();
  }

  lost(): void {
    for (const listener of this.listeners) listener.lost();
  }

  restored(): void {
    for (const listener of this.listeners) listener.restored();
  }
}
