export interface Named {
  name: string;
}

/** What the test of this name is called after one edit of its list. */
export function nameAfter(name: string, before: readonly Named[] = [], after: readonly Named[] = []): string {
  const index = before.findIndex((test) => test.name === name);
  const isRenamed = before.length === after.length && !after.some((test) => test.name === name);
  return (isRenamed ? after[index]?.name : undefined) ?? name;
}

/** A name and a note are for people, and change no result. */
export function asksTheSame<T extends Named>(a: T, b: T): boolean {
  const fields = Object.keys({ ...a, ...b }) as (keyof T)[];
  return fields.every((field) => field === 'name' || field === 'note' || a[field] === b[field]);
}
