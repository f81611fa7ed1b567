import { InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../core/errors';
import { parseHostAndPort, parseVia, schemeOf, type HostAndPort } from '../../core/via';

export function viaFlag(): Option {
  const help =
    'reach the units this way: modbus-tcp://HOST:PORT, tcp://HOST:PORT, rfc2217://HOST:PORT, or a serial port';
  return new Option('--via <way>', help).argParser((text) => {
    checked(() => parseVia(text));
    return text;
  });
}

export function controllersFlag(): Option {
  const option = new Option('--controller <id>', 'only this controller; may be repeated');
  return option.argParser((id, earlier: string[] = []) => [...earlier, id]);
}

export function allowFlag(): Option {
  return new Option('--allow <host[:port]>', 'let the page reach this host; may be repeated').argParser(
    (text, earlier: HostAndPort[] = []) => [
      ...earlier,
      checked(() => {
        const { host, port } = (schemeOf(text) && parseVia(text)) || parseHostAndPort(text);
        return { host, port };
      }),
    ],
  );
}

export function slaveListenFlag(): Option {
  const help = 'the address of this computer on which the slave simulator answers Modbus TCP (default: 127.0.0.1)';
  return new Option('--slave-listen <address>', help).argParser((text) => {
    const { host, port } = checked(() => parseHostAndPort(text));
    if (port !== undefined) throw new InvalidArgumentError('Give the address alone: the port is chosen in the page.');
    return host;
  });
}

function checked<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof InputError ? new InvalidArgumentError(`${error.message}.`) : error;
  }
}
