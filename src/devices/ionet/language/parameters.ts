interface Parameter {
  help: string;
  max: number;
  /** Only a required one has these: its value at 2400 baud and up, and with 1200 baud modems (6.1). */
  standard?: number;
  modem?: number;
}

const UNEXPLAINED = 'Network timing, which only the protocol manual explains. Leave it as it is.';

function required(standard: number, modem: number, help = UNEXPLAINED): Parameter {
  return { help, max: 255, standard, modem };
}

export const PARAMETERS: Readonly<Record<string, Parameter>> = {
  LRTS: required(0, 24, 'The delay from raising RTS to sending'),
  TURN: required(2, 0, 'The turn-around delay'),
  LDFF: required(0, 1, 'Dummy FF characters before a message'),
  TRFF: required(0, 0, 'Dummy FF characters after a message'),
  TRTS: required(0, 0, 'The delay from sending to dropping RTS'),
  TIGN: required(2, 37, 'How long the line is ignored after sending'),
  CTST: required(12, 30),
  CTCT: required(12, 30),
  IACT: required(4, 10),
  RTD1: required(4, 12),
  RTD2: required(5, 15),
  RTST: required(2, 11),
  NRRT: required(3, 3),
  TNRT: required(6, 6),
  SENR: required(2, 2),
  DRFT: required(6, 12, 'Seconds between repeats of this controller’s inputs on the network'),
  DRQT: required(12, 21, 'Seconds within which each controller that is read must be heard, or INF is set'),
  MXST: required(31, 31, 'The highest address that this controller will pass the token to'),
  ADDR: { help: 'The address that this program is for. It saves RAM, and must match the dipswitches.', max: 127 },
  RZDU: { help: 'The number of the fire panel that is wired to this controller', max: 63 },
  RZDP: { help: 'The panel’s protocol: 0 for non-LCD, 1 for LCD', max: 1 },
  TXZD: { help: '1 passes the panel’s zones on to the network', max: 1 },
  MRAM: { help: '1 lets the panel’s receive buffer shrink from 60 bytes to 30', max: 1 },
  RAMT: { help: 'The bytes of RAM to assume in all, when no chip is on line', max: 65535 },
  RAMB: { help: 'The bytes of base page RAM to assume, when no chip is on line', max: 65535 },
};

export const REQUIRED = Object.keys(PARAMETERS).filter((name) => PARAMETERS[name]?.standard !== undefined);

export function defaultOf(name: string, modem: boolean): number {
  return PARAMETERS[name]?.[modem ? 'modem' : 'standard'] ?? 0;
}

export function parameterLines(modem: boolean, names: readonly string[] = REQUIRED): string[] {
  return names.map((name) => `${name} = ${defaultOf(name, modem)}`);
}
