/** The items whose text holds every word of the query. Those where it starts the text, or a word, come first. */
export function search<T>(items: readonly T[], query: string, textOf: (item: T) => string, limit: number): T[] {
  const phrase = query.trim().toLowerCase();
  const words = phrase.split(/\s+/);
  const ranks: [T[], T[], T[]] = [[], [], []];
  for (const item of items) {
    const text = textOf(item).toLowerCase();
    if (!words.every((word) => text.includes(word))) continue;
    ranks[text.startsWith(phrase) ? 0 : text.includes(` ${phrase}`) ? 1 : 2].push(item);
    if (ranks[0].length === limit) break;
  }
  return ranks.flat().slice(0, limit);
}
