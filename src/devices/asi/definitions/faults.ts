import type { Layout } from '../model/row';
import { lastAttributeOf, MOST_ATTRIBUTES, type DefinedProperty, type Definition } from './definition';

/** Why a definition cannot be used. */
export interface Fault {
  message: string;
  /** The place in its list of the property at fault. */
  property?: number;
}

export function faultsOf(definition: Definition): Fault[] {
  const { dynamic, attributes, properties } = definition;
  if (attributes < 1 || attributes > MOST_ATTRIBUTES || dynamic > attributes)
    return [{ message: `An object has from 1 to ${MOST_ATTRIBUTES} attributes, the dynamic ones among them` }];
  const names = new Set<string>();
  return properties.flatMap((property, place) => {
    const name = property.name.trim().toLowerCase();
    const repeated = names.has(name);
    names.add(name);
    if (name === '') return { property: place, message: `The property at attribute ${property.attribute} has no name` };
    const fault = repeated ? 'has the name of another property' : placeFault(property, definition);
    return fault ? { property: place, message: `${property.name} ${fault}` } : [];
  });
}

/** What keeps a property from lying where it says, as the end of a sentence that starts with its name. */
export function placeFault(property: DefinedProperty, { size, dynamic, attributes }: Layout): string | undefined {
  const { kind, attribute, mask = 0, length = 0, choices = {} } = property;
  const most = mask / (mask & -mask);
  if (!kind && (mask === 0 || (most & (most + 1)) !== 0)) return 'needs bits that lie side by side';
  if (kind === 'text' && length === 0) return 'needs a number of characters';
  const last = lastAttributeOf(property, size);
  if (last >= attributes) return `lies past the last attribute, ${attributes - 1}`;
  if (attribute < dynamic && last >= dynamic) return 'is partly dynamic and partly static';
  const tooLarge = kind ? undefined : Object.keys(choices).find((value) => Number(value) > most);
  return tooLarge && `has a choice, ${tooLarge}, that its bits cannot hold`;
}
