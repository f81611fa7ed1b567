// Which controllers a port can carry, and which it can carry together.
import { InputError } from '../../core/errors';
import { settingsOf, type Settings } from '../../core/link-settings';
import { speaksModbusTcp } from '../../core/protocol';
import { notModbusTcp, schemeOf } from '../../core/via';
import type { Framer } from '../../core/wire';
import type { Subject } from '../unit/connection';
import type { Cable } from './cable';

/** A master's line, a slave's, or that of monitors, which has no framer. */
interface PortUser {
  cable: Cable;
  framer?: Framer;
}

/** Why a unit with these settings cannot share the port, if so. */
export function mismatchOf({ cable, framer }: PortUser, wanted: Settings): string | undefined {
  const { settings, adapter } = cable;
  if (framer && framer.name !== wanted.framer?.name)
    return `${adapter.name} is open for ${framer.name}, and this unit needs ${wanted.framer?.name}`;
  if (settings.dial !== wanted.dial)
    return `${adapter.name} is ${settings.dial ? `on a call to ${settings.dial}` : 'open with no modem'}`;
  if (!cable.setsItsLine || (settings.baud === wanted.baud && settings.framing === wanted.framing)) return undefined;
  return `${adapter.name} is open at ${settings.baud} ${settings.framing}, and this unit needs ${wanted.baud} ${wanted.framing}`;
}

export function requireSameLine(user: PortUser, wanted: Settings): void {
  const mismatch = mismatchOf(user, wanted);
  if (mismatch) throw new InputError(mismatch);
}

export function requireScheme({ controller, protocol }: Subject, port: string): void {
  if (schemeOf(port) === 'modbus-tcp' && !speaksModbusTcp(protocol))
    throw new InputError(notModbusTcp(controller.model));
}

/** A simulated unit answers on the port that it is given, however the real one is reached. */
export function slaveSettings({ controller, protocol }: Subject, port: string): Settings {
  return settingsOf({ ...controller, link: { ...controller.link, via: port, dial: undefined } }, protocol);
}
