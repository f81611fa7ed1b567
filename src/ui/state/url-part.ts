/** As `encodeURIComponent`, which throws at half of a surrogate pair. A damaged file can have one in an id. */
export function encodePart(text: string): string {
  return text.replace(/(\p{Surrogate})|\P{Surrogate}+/gu, (part, half?: string) =>
    half ? `%u${half.charCodeAt(0).toString(16)}` : encodeURIComponent(part),
  );
}

export function decodePart(text: string): string {
  return text.replace(/%u([\da-f]{4})|(?:%[\da-f]{2})+/gi, (part, half?: string) =>
    half ? String.fromCharCode(parseInt(half, 16)) : decodeURIComponent(part),
  );
}
