// The words that lists have for tables, access, byte orders and yes or no.
import { anyOf, plain } from '../../../../core/sheets/headings';
import type { Order } from '../../model/codec';
import type { Table } from '../../protocol/frames';

type Words<K extends string> = Record<K, RegExp>;

function lookUp<K extends string>(words: Words<K>, word: string): K | undefined {
  return (Object.keys(words) as K[]).find((key) => words[key].test(word));
}

export interface SpelledTable {
  table: Table;
  /** Where it is given as function codes. */
  reads?: boolean;
  writes?: boolean;
}

/** As they stand within a title or a longer name. */
const TABLE_PHRASES: Words<Table> = {
  discrete: /discreteinput|inputstatus|diskreteeing|离散输入/,
  holding: /holding|halteregister|保持寄存器|хранения/,
  input: /inputreg|eingangsregister|输入寄存器/,
  coil: /coils?(status|registers?|map|table|list|address|\d.*|read.*)?$|spulen|线圈/,
};
const TABLE_WORDS: Words<Table> = {
  coil: anyOf('0x+|discreteoutputs?'),
  discrete: anyOf('discretes?|di|1x+'),
  holding: anyOf('hr|hreg|hold|4x+'),
  input: anyOf('inputs?|ir|ireg|3x+'),
};
const READS: Record<number, Table> = { 1: 'coil', 2: 'discrete', 3: 'holding', 4: 'input' };
/** 10 is 16, as lists write it in hex with no prefix. */
const WRITES: Record<number, Table> = {
  5: 'coil',
  15: 'coil',
  6: 'holding',
  10: 'holding',
  16: 'holding',
  23: 'holding',
};

/** The one table that a title, a sheet's name or a heading speaks of. */
export function tableInTitle(title: string): Table | undefined {
  const word = plain(title);
  const tables = (Object.keys(TABLE_PHRASES) as Table[]).filter((table) => TABLE_PHRASES[table].test(word));
  // A holding tank is no table.
  return tables.length === 1 && !/holding(?!reg|$|\d)/.test(word) ? tables[0] : undefined;
}

export function parseTable(cell: string): SpelledTable | undefined {
  const table = lookUp(TABLE_WORDS, plain(cell)) ?? tableInTitle(cell);
  return table ? { table } : functionsIn(cell);
}

/** `3`, `FC03`, `0x04`, `03/06/16`, `03H, 10H` */
function functionsIn(cell: string): SpelledTable | undefined {
  const codes = cell.split(/[\s,;/&+|]+/, 8).map((part) => {
    const [, prefix, digits = '', suffix] = /^(?:fc?)?-?(0x)?([\da-f]{1,2})(h|\.0+)?$/i.exec(part) ?? [];
    return /^fc$/i.test(part)
      ? undefined
      : parseInt(digits, prefix || /[a-fh]/i.test(digits + (suffix ?? '')) ? 16 : 10);
  });
  const tables = codes.flatMap((code) => (code === undefined ? [] : [READS[code] ?? WRITES[code]]));
  // A unit that answers both 03 and 04 has the same registers under each.
  const table = tables.includes('holding') ? 'holding' : tables[0];
  if (!table || tables.some((other) => other !== table && !(table === 'holding' && other === 'input')))
    return undefined;
  return { table, reads: codes.some((code) => code! in READS), writes: codes.some((code) => code! in WRITES) };
}

/** `write` is a W alone, which some lists use for what can be read too. */
export type Access = 'read' | 'read-write' | 'write' | 'write-only';

const READ = '(r|rd|read(able)?|l|lesen|lesbar|lecture|lectura|lettura|leitura|lezen|odczyt|чтение|чт|读)';
const WRITE =
  '(w|wr|write(able)?|writable|s|schreiben|schreibbar|e|ecriture|escritura|scrittura|escrita|schrijven|zapis|запись|зап|写)';
const AND = '(and|und|et|y|e|en|i|и)?';
const ONLY = '(o|only|nur|seule|solo|sola|somente|alleen|tylko|только|只)';
const ACCESS_WORDS: Words<Access> = {
  'read-write': anyOf(`${READ}${AND}${WRITE}`, `rw[a-z]|wr|writeread|可读可?写`),
  read: anyOf(`${READ}${ONLY}?`, `${ONLY}${READ}`),
  'write-only': anyOf(`${WRITE}${ONLY}`, `${ONLY}${WRITE}`),
  write: anyOf(`(?![se]$)${WRITE}`),
};

export function parseAccess(cell: string): Access | undefined {
  return /^-+ ?\/ ?w$/i.test(cell) ? 'write-only' : lookUp(ACCESS_WORDS, plain(cell));
}

const YES = anyOf('yes|y|true|1|x|ja|j|wahr|oui|vrai|si|sim|tak|да|是');
const NO = anyOf('no|n|false|0|nein|nee|falsch|non|faux|nao|nie|нет|否');

export function parseYesNo(cell: string): boolean | undefined {
  if (/^[+✓✔√●•]$/.test(cell)) return true;
  return YES.test(plain(cell)) ? true : NO.test(plain(cell)) ? false : undefined;
}

/** `little` alone does not say whether words, bytes or both are reversed. */
const ORDER_WORDS: Words<Order | 'little'> = {
  ABCD: anyOf(
    'ab|abcd|abcdefgh|1234|big(endian)?|be|(msw|msb|msr|high(word)?|hi)first|highlow|hilo|none|normal|noswap',
  ),
  CDAB: anyOf(
    'cdab|ghefcdab|3412|wordswap(ped)?|swap(ped)?words?|(lsw|lsr|low(word)?|lo)first|lowhigh|lohi',
    'midlittle(endian)?|littleendianbyteswap(ped)?',
  ),
  BADC: anyOf('ba|badc|badcfehg|2143|byteswap(ped)?|swap(ped)?bytes?|midbig(endian)?|bigendianbyteswap(ped)?'),
  DCBA: anyOf('dcba|hgfedcba|4321'),
  little: anyOf('little(endian)?|le'),
};

export function parseOrder(cell: string): Order | 'little' | undefined {
  return lookUp(ORDER_WORDS, plain(cell));
}
