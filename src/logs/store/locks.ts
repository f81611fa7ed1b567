// Only one tab or worker writes a log. One that dies lets go by itself.

const nameOf = (log: string): string => `log ${log}`;

/** Node has none, nor has a page served over plain HTTP from another machine, which cannot go online either. */
const locks = (): LockManager | undefined => (globalThis.navigator as Navigator | undefined)?.locks;

/** Gives the way to let go, or nothing if another has the log. */
export function claim(log: string): Promise<(() => Promise<unknown>) | undefined> {
  return new Promise((resolve, reject) => {
    const held: Promise<unknown> | undefined = locks()?.request(nameOf(log), { ifAvailable: true }, (lock) =>
      lock ? new Promise<void>((release) => resolve(() => (release(), held!))) : resolve(undefined),
    );
    if (held) held.catch(reject);
    else resolve(() => Promise.resolve());
  });
}

export async function claimed(): Promise<(log: string) => boolean> {
  const { held = [] } = (await locks()?.query()) ?? {};
  return (log) => held.some(({ name }) => name === nameOf(log));
}
