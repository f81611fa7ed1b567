/** What an action does to an override, as far as its name tells. */
export function overrideMeaning(label: string): 'set' | 'clear' | undefined {
  if (!/overrid/i.test(label)) return undefined;
  return /clear|restore|release|cancel|remove|resume|\bend\b|\bno\b|disable overrid/i.test(label) ? 'clear' : 'set';
}
