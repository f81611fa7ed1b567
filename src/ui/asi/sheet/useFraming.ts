import { useReactFlow, useViewportStore, type Viewport } from '@xyflow/react';
import { useEffect, useRef, type RefObject } from 'react';
import { clamp } from '../../../core/value';
import type { Layout } from '../../../studies/layout';
import type { Sheet } from './sheet';

const MARGIN = 14;
/** A sheet is shown whole if that takes no less than the first zoom. Else it starts at its first input, at the second. */
export const ZOOM = { whole: 0.34, part: 0.7 };
/** A sheet of more blocks is large: it gets a map, and is not fitted again as it changes. */
export const LARGE_FROM = 50;
export const MAP = { width: 140, height: 110 };

/**
 * Fits a new sheet as far as it stays legible, and brings the selected block into view when it is not. It is fitted to
 * `frame`, which also holds the editor, so that the editor's opening never shrinks it.
 */
export function useFraming(sheet: Sheet, selected: string | undefined, frame: RefObject<HTMLElement | null>): void {
  const { layout, focus, blocks } = sheet;
  const width = useViewportStore((viewport) => viewport.width);
  const height = useViewportStore((viewport) => viewport.height);
  const fitted = useRef<{ subject: string; zoom: number; pushed?: boolean }>(undefined);
  const flow = useReactFlow();
  const ready = flow.viewportInitialized;
  const large = blocks.length > LARGE_FROM;
  const box = selected ? layout.boxes[selected] : undefined;
  useEffect(() => {
    if (!ready || width === 0) return;
    const room = frame.current?.clientWidth ?? width;
    const subject = `${focus} ${large || [layout.width, layout.height, room]}`;
    let { x, y, zoom } = flow.getViewport();
    // Once nothing is selected, a sheet that was only pushed aside comes back.
    const comesBack = !box && !large && fitted.current?.pushed && fitted.current.zoom === zoom;
    if (fitted.current?.subject !== subject || comesBack) {
      ({ x, y, zoom } = fit(layout, room, height));
      fitted.current = { subject, zoom };
    }
    if (box) {
      const before = x;
      x = clamp(x, MARGIN - zoom * box.x, width - MARGIN - zoom * (box.x + box.width));
      y = clamp(y, MARGIN - zoom * box.y, height - MARGIN - (large ? MAP.height : 0) - zoom * (box.y + box.height));
      fitted.current.pushed ||= x !== before;
    }
    void flow.setViewport({ x, y, zoom });
  }, [flow, ready, frame, focus, large, layout, box, width, height]);
}

function fit(layout: Layout, width: number, height: number): Viewport {
  const whole = Math.min((width - 2 * MARGIN) / layout.width, (height - 2 * MARGIN) / layout.height, 1);
  const zoom = whole >= ZOOM.whole ? whole : ZOOM.part;
  const x = Math.max(MARGIN, (width - zoom * layout.width) / 2);
  const first = Math.min(...Object.values(layout.boxes).flatMap((box) => (box.x === 0 ? box.y : [])));
  return { x, y: zoom === whole ? (height - zoom * layout.height) / 2 : MARGIN - zoom * first, zoom };
}
