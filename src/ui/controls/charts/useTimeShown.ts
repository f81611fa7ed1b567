import { useCallback, useEffect, useRef, useState, type RefCallback } from 'react';
import type { Range } from '../../../core/sample';
import { useOpenLog } from '../../state/log';
import { useMode } from '../../state/mode';
import { sourceTime } from '../../state/samples';
import { around, panned, zoomed } from './ranges';

/** Of a wheel's pixels: how many double the time shown. */
const PIXELS_TO_DOUBLE = 240;

interface TimeShown {
  span: number;
  /** What the user has zoomed or moved to. */
  zoom?: Range;
  /** That, or a log's span around its moment. With none, the chart follows the present. */
  fixed?: Range;
  /** Of a log. */
  moment?: number;
  setSpan(span: number): void;
  setZoom(zoom: Range | undefined): void;
}

export function useTimeShown(firstSpan: number, firstZoom?: Range): TimeShown {
  const logged = useMode() === 'log';
  const outline = useOpenLog((state) => (logged ? state.outline : undefined));
  const moment = useOpenLog((state) => (logged ? state.moment : undefined));
  const [span, setSpan] = useState(firstSpan);
  const [zoom, setZoom] = useState(firstZoom);
  const [followed, setFollowed] = useState(moment);
  if (moment !== followed) {
    setFollowed(moment);
    if (outline && zoom && moment !== undefined && (moment < zoom.from || moment > zoom.to))
      setZoom(around(moment, zoom.to - zoom.from, outline));
  }
  return {
    span,
    zoom,
    fixed: zoom ?? (outline && around(moment!, span, outline)),
    moment,
    setZoom,
    setSpan(chosen) {
      setSpan(chosen);
      setZoom(undefined);
    },
  };
}

/** The time in which a chart can be moved about. */
export function boundsOfSource(): Range {
  const { outline } = useOpenLog.getState();
  return useMode.getState() === 'log' && outline ? outline : { from: 0, to: sourceTime() ?? 0 };
}

/** Over a lane, a sideways or shifted wheel pans, and Ctrl or a pinch zooms. A plain one still scrolls the page. */
export function useWheel(range: Range | undefined, onMove: (range: Range) => void): RefCallback<HTMLElement> {
  const latest = useRef({ range, onMove });
  useEffect(() => {
    latest.current = { range, onMove };
  });
  return useCallback((element) => {
    const turn = (event: WheelEvent): void => {
      const { deltaX, deltaY, ctrlKey, shiftKey, clientX, target } = event;
      const area = (target as Element).closest('.u-over')?.getBoundingClientRect();
      const { range: shown, onMove: move } = latest.current;
      if (!area || !shown || !(ctrlKey || shiftKey || Math.abs(deltaX) > Math.abs(deltaY))) return;
      event.preventDefault();
      const moved = ctrlKey
        ? zoomed(shown, 2 ** (deltaY / PIXELS_TO_DOUBLE), (clientX - area.left) / area.width, boundsOfSource())
        : panned(shown, (deltaX || deltaY) / area.width, boundsOfSource());
      latest.current.range = moved;
      move(moved);
    };
    element?.addEventListener('wheel', turn, { passive: false });
    return () => element?.removeEventListener('wheel', turn);
  }, []);
}
