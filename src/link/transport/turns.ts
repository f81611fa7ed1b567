/** Runs steps that have one key one after another, and others side by side. */
export class Turns {
  private readonly last = new Map<string, Promise<unknown>>();

  take<T>(key: string, step: () => Promise<T>): Promise<T> {
    const done = (this.last.get(key) ?? Promise.resolve()).then(step);
    this.last.set(
      key,
      done.catch(() => undefined),
    );
    return done;
  }
}
