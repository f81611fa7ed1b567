import type { Controller, LinkSettings } from './controller';
import type { LineSettings } from './port';
import type { Protocol } from './protocol';
import { parseDuration } from './time';
import type { Framer } from './wire';

export interface Settings extends LineSettings {
  /** A session has none. */
  framer?: Framer;
  unit?: number;
  dial?: string;
  modemInit?: string;
  echo: boolean;
  timeout: number;
  gap: number;
  retries: number;
}

/** The controller's own link settings, over its family's, over ours. */
export function settingsOf(controller: Controller, protocol: Protocol): Settings {
  const defaults = protocol.defaults(controller);
  const pick = <K extends keyof LinkSettings>(key: K): LinkSettings[K] => controller.link?.[key] ?? defaults[key];
  const framer = protocol.wire?.framer({ ...defaults, ...controller.link });
  const isOnLine = !framer?.pointToPoint;
  return {
    baud: pick('baud') ?? 9600,
    framing: pick('framing') ?? '8N1',
    framer,
    unit: pick('unit'),
    dial: (isOnLine && pick('dial')) || undefined,
    modemInit: pick('modemInit'),
    echo: isOnLine && (pick('echo') ?? false),
    timeout: parseDuration(pick('timeout') ?? '1s'),
    gap: parseDuration(pick('gap') ?? '0ms'),
    retries: pick('retries') ?? 1,
  };
}
