import { useReactFlow, useViewportStore, type Viewport } from '@xyflow/react';
import { useEffect, useRef, useState, type RefObject } from 'react';
import { clamp } from '../../../core/value';
import type { Layout, Room } from '../../../studies/diagram/layout';
import type { Sheet } from './sheet';

const MARGIN = 14;
/** Below a sheet that is shown whole: the zoom buttons, and the keys' hint. */
const FOOT = 36;
/** As in sheet.css. */
const EDITOR_WIDTH = 330;
const ROOM_STEP = 100;
/** A sheet is shown whole if that takes no less than the first zoom. Else it starts at its first input, at the second. */
export const ZOOM = { whole: 0.34, part: 0.7 };
/** A sheet of more blocks is large: it gets a map, and is not fitted again as it changes. */
export const LARGE_FROM = 50;
export const MAP = { width: 140, height: 110 };

/** Fits a new sheet as far as it stays legible, and brings the selected block into view, clear of its editor. */
export function useFraming(sheet: Sheet, selected: string | undefined, editing: boolean): void {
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
    const subject = `${focus} ${large || [layout.width, layout.height, width, height]}`;
    let { x, y, zoom } = flow.getViewport();
    // Once nothing is selected, a sheet that was only pushed aside comes back.
    const comesBack = !box && !large && fitted.current?.pushed && fitted.current.zoom === zoom;
    if (fitted.current?.subject !== subject || comesBack) {
      ({ x, y, zoom } = fit(layout, width, height));
      fitted.current = { subject, zoom };
    }
    if (box) {
      const before = x;
      x = clamp(x, MARGIN - zoom * box.x, width - (editing ? EDITOR_WIDTH : 0) - MARGIN - zoom * (box.x + box.width));
      y = clamp(
        y,
        MARGIN - zoom * box.y,
        height - MARGIN - (large ? MAP.height : FOOT - MARGIN) - zoom * (box.y + box.height),
      );
      fitted.current.pushed ||= x !== before;
    }
    void flow.setViewport({ x, y, zoom });
  }, [flow, ready, editing, focus, large, layout, box, width, height]);
}

/** The room that a sheet should fit, in steps so coarse that only another window or pane lays it out again. */
export function useRoom(frame: RefObject<HTMLElement | null>): Room | undefined {
  const [room, setRoom] = useState<Room>();
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      const width = Math.max(Math.floor(entry!.contentRect.width / ROOM_STEP), 1) * ROOM_STEP;
      setRoom((last) => (last?.width === width ? last : { width, height: entry!.contentRect.height - MARGIN - FOOT }));
    });
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, [frame]);
  return room;
}

function fit(layout: Layout, width: number, height: number): Viewport {
  const whole = Math.min((width - 2 * MARGIN) / layout.width, (height - MARGIN - FOOT) / layout.height, 1);
  const zoom = whole >= ZOOM.whole ? whole : ZOOM.part;
  const x = Math.max(MARGIN, (width - zoom * layout.width) / 2);
  const first = Math.min(...Object.values(layout.boxes).flatMap((box) => (box.x === 0 ? box.y : [])));
  return { x, y: zoom === whole ? (height + MARGIN - FOOT - zoom * layout.height) / 2 : MARGIN - zoom * first, zoom };
}
