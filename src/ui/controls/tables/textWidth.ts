let ruler: OffscreenCanvasRenderingContext2D | undefined;

/** Measures texts, in pixels, as this element would draw them. */
export function textWidthIn(element: Element): (text: string) => number {
  const { fontWeight, fontSize, fontFamily } = getComputedStyle(element);
  return (text) => {
    ruler ??= new OffscreenCanvas(1, 1).getContext('2d')!;
    ruler.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    return ruler.measureText(text).width;
  };
}
