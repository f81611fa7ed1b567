// The way to a unit, as `link.via` spells it: a network address, or the path of a serial port.
import type { LinkSettings } from './controller';
import { InputError } from './errors';

export const SCHEMES = ['modbus-tcp', 'tcp', 'rfc2217'] as const;
export type Scheme = (typeof SCHEMES)[number];

export interface Endpoint {
  /** In lower case. An IPv6 address has no brackets. */
  host: string;
  port: number;
}

/** An endpoint, or with no port all that a host has. */
export type HostAndPort = Pick<Endpoint, 'host'> & Partial<Endpoint>;

export interface NetworkVia extends Endpoint {
  scheme: Scheme;
}

export const MODBUS_TCP_PORT = 502;

export const NO_BUS_TO_WATCH = 'Modbus TCP carries no other master’s frames: watch the serial line behind the gateway';

const FORMS =
  'modbus-tcp://HOST:PORT, tcp://HOST:PORT, rfc2217://HOST:PORT, or a serial port such as /dev/ttyUSB0 or COM3';
const SERIAL_PATH = /^(\.{0,2}\/.+|(\\\\\.\\)?COM\d+)$/i;
/** A host is shown in a command to copy, so it has nothing that a shell would act on. */
const HOST_AND_PORT = /^(?:([a-z\d][\w.-]*)|\[([\da-f.]*:[\da-f:.]*)\])(?::(\d+))?$/i;

/** `HOST` or `HOST:PORT`. */
export function parseHostAndPort(text: string): HostAndPort {
  const [, name, ipv6, digits] = HOST_AND_PORT.exec(text.trim()) ?? [];
  const host = (name ?? ipv6)?.toLowerCase();
  if (!host) throw new InputError(`"${text}" is not a host: give its name or its IP address, as in 192.168.1.20:502`);
  if (digits === undefined) return { host };
  const port = Number(digits);
  if (port < 1 || port > 65_535) throw new InputError(`A TCP port is a number from 1 to 65535, and not ${digits}`);
  return { host, port };
}

export function formatHostAndPort({ host, port }: HostAndPort): string {
  return (host.includes(':') ? `[${host}]` : host) + (port === undefined ? '' : `:${port}`);
}

/** It does not check the rest. A serial port has no scheme. */
export function schemeOf(via: string | undefined): Scheme | undefined {
  const start = via?.trimStart().toLowerCase();
  return start ? SCHEMES.find((scheme) => start.startsWith(`${scheme}://`)) : undefined;
}

/** Gives `undefined` for the path of a serial port, and throws for what is neither. */
export function parseVia(via: string): NetworkVia | undefined {
  const scheme = schemeOf(via);
  if (!scheme && SERIAL_PATH.test(via)) return undefined;
  if (!scheme) throw new InputError(`"${via}" is not a way to reach a unit: give ${FORMS}`);
  const place = via.trim().slice(`${scheme}://`.length).replace(/\/$/, '');
  const { host, port = scheme === 'modbus-tcp' ? MODBUS_TCP_PORT : undefined } = parseHostAndPort(place);
  if (port === undefined) throw new InputError(`"${via}" needs the device server's TCP port, as in ${place}:4001`);
  return { scheme, host, port };
}

export function formatVia(via: NetworkVia): string {
  return `${via.scheme}://${formatHostAndPort(via)}`;
}

/** `undefined` for a serial port, and for an address that cannot be read, of which the project's check tells. */
export function networkViaOf({ via }: LinkSettings = {}): NetworkVia | undefined {
  try {
    return schemeOf(via) && parseVia(via!);
  } catch {
    return undefined;
  }
}

/** The same for every spelling of one address. */
export function canonicalVia(via: string): string {
  const parsed = networkViaOf({ via });
  return parsed ? formatVia(parsed) : via;
}

/** Whether two controllers on one bus would hear each other's requests, for all that their settings say. */
export function mayShareLine({ via, dial }: LinkSettings = {}, other: LinkSettings = {}): boolean {
  return canonicalVia(via ?? '') === canonicalVia(other.via ?? '') && dial === other.dial;
}

/** A gateway, a plain device server and a far modem each have the baud rate and the framing in their own settings. */
export function setsItsLine(scheme: Scheme | undefined, dial: string | undefined): boolean {
  return !dial && (scheme === undefined || scheme === 'rfc2217');
}

export function notModbusTcp(model: string): string {
  return `The ${model} does not speak Modbus TCP: reach it through a device server, by tcp:// or rfc2217://`;
}

export function isAllowed({ host, port }: Endpoint, allowed: readonly HostAndPort[]): boolean {
  return allowed.some((each) => each.host === host && (each.port ?? port) === port);
}
