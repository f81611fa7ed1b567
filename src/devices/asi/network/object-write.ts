import { FRAMING_BYTE } from './message';

export interface ObjectWrite {
  size: number;
  object: number;
  index: number;
  attribute: number;
  indexes: number;
  attributes: number;
  data: readonly number[];
}

/** "Static ASIC/2 Broadcast". Nothing if the counts and the data do not agree. */
export function parseObjectWrite(body: readonly number[]): ObjectWrite | undefined {
  const [size = 0, object = 0, index = 0, attribute = 0, indexes = 0, attributes = 0, bytes = 0, framing] = body;
  const data = body.slice(8);
  const whole = framing === FRAMING_BYTE && bytes > 0 && data.length === bytes && bytes === size * indexes * attributes;
  return whole ? { size, object, index, attribute, indexes, attributes, data } : undefined;
}
