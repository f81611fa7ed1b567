import type { KeyboardEvent, ReactNode } from 'react';
import type { Range } from '../../../core/sample';
import { HOUR, MINUTE, SECOND } from '../../../core/time';
import { clamp } from '../../../core/value';

const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -SECOND,
  ArrowDown: -SECOND,
  ArrowRight: SECOND,
  ArrowUp: SECOND,
  PageDown: -HOUR,
  PageUp: HOUR,
};

interface TimeSliderProps extends Range {
  value: number;
  /** The value, as a clock shows it. */
  text: string;
  onChange(time: number): unknown;
}

export function TimeSlider({ from, to, value, text, onChange }: TimeSliderProps): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.altKey ? undefined : KEY_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    onChange(clamp(value + step * (event.shiftKey ? MINUTE / SECOND : 1), from, to));
  };
  return (
    <input
      type="range"
      className="grow"
      aria-label="Moment shown"
      aria-valuetext={text}
      title="Drag to see any moment. Arrow keys move a second, and with Shift a minute."
      min={from}
      max={Math.max(to, from + 1)}
      value={value < to ? value : to + 1}
      onChange={({ target }) => onChange(clamp(Number(target.value), from, to))}
      onKeyDown={onKeyDown}
    />
  );
}
