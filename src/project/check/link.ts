import type { Controller } from '../../core/controller';
import { InputError } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { dialCommand, setupCommand } from '../../core/hayes';
import { speaksModbusTcp } from '../../core/protocol';
import { notModbusTcp, parseVia, schemeOf } from '../../core/via';
import { familyOf } from '../../devices/families';

/** What is wrong in the way to a unit. It keeps nothing from being simulated, so each is a warning. */
export function checkLink(controller: Controller): Finding[] {
  const { via, dial, modemInit } = controller.link ?? {};
  const { protocol } = familyOf(controller);
  const isModbusTcp = schemeOf(via) === 'modbus-tcp';
  const problems = {
    via:
      isModbusTcp && protocol && !speaksModbusTcp(protocol) ? notModbusTcp(controller.model) : problemIn(via, parseVia),
    dial: dial && isModbusTcp ? 'Modbus TCP cannot dial a modem' : problemIn(dial, dialCommand),
    modemInit: problemIn(modemInit, setupCommand),
  };
  return Object.entries(problems).flatMap(([field, message]) =>
    message ? { severity: 'warning', message, path: ['link', field] } : [],
  );
}

function problemIn(text: string | undefined, parse: (text: string) => unknown): string | undefined {
  try {
    if (text) parse(text);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
