import { siteOf } from '../../../sim/testing/sites';

/** As section 6.1 lists them. */
export const PARAMETERS = (
  'LRTS=0 TURN=2 LDFF=0 TRFF=0 TRTS=0 TIGN=2 CTST=12 CTCT=12 IACT=4 RTD1=4 RTD2=5 RTST=2 NRRT=3 TNRT=6 SENR=2 ' +
  'DRFT=6 DRQT=12 MXST=31'
).split(' ');

/** A whole source: the 18 parameters, but for those that `lines` set, then `lines`, then END. */
export function sourceOf(...lines: string[]) {
  return [...PARAMETERS.filter((line) => !lines.some((own) => own.startsWith(line.slice(0, 4)))), ...lines, 'END'];
}

/** The controller `cN` at address N. With no lines it is in non-programmed mode. */
export function station(address: number, ...lines: string[]) {
  return { id: `c${address}`, model: 'IO-NET', address, ...(lines.length > 0 && { source: sourceOf(...lines) }) };
}

export const PANEL = ['RZDU=3', 'RZDP=1', 'TXZD=1'];

export function networkOf(...controllers: object[]) {
  const bench = siteOf({ controllers });
  const { site } = bench;
  /** The seconds until the point next changes, or `Infinity` if it does not within the limit. */
  const nextChange = (address: string, limit = 3600) => {
    const [read, start] = [site.probe(address), site.now];
    const before = read();
    return site.advance(start + limit * 1000, () => read() !== before) ? (site.now - start) / 1000 : Infinity;
  };
  return { ...bench, nextChange };
}
