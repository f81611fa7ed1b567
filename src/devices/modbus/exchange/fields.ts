// What a column of a register list can be: how it is headed, and what its cells look like.
import type { Field } from '../../../core/sheets/form';
import { anyOf, plain } from '../../../core/sheets/headings';
import { parseAddress } from './cells/address';
import { parseRange } from './cells/range';
import { parseScale } from './cells/scale';
import { parseStates } from './cells/states';
import { parseType } from './cells/type';
import { parseAccess, parseOrder, parseTable, parseYesNo } from './cells/words';

export interface ListField extends Field {
  /** Headings that say what the column is. Cells that do not fit are then refused, and not passed over. */
  named: RegExp;
  /** Headings that suggest it, where the cells fit. */
  hinted?: RegExp;
  fits?(cell: string): unknown;
  /** Cells that could be nothing else, under any heading. */
  shows?(cell: string): unknown;
}

const isNumber = (cell: string): boolean => /^[-+−(]?[.,]?\d[\d.,\s]{0,40}(e[-+]?\d+)?\)?$|^0x[\da-f]+$/i.test(cell);
const startsAsNumber = (cell: string): boolean => /^[-+−(]?\d/.test(cell);
const isText = (cell: string): boolean => /\p{L}/u.test(cell) && !/^0x/i.test(cell);
const isYesNo = (cell: string): boolean => parseYesNo(cell) !== undefined;
const isRangeOrStates = (cell: string): unknown => parseRange(cell, { decimalComma: false }) ?? parseStates(cell);
const UNITS =
  /^([\d.,]+ ?)?(°[CF]?|[mk]?(V|A|W|VA|var)h?|MWh|%|Hz|k?Pa|m?bar|ppm|rpm|K|ms|s|min|h|l\/\w+|m[3³](\/h)?)$/i;

const ADDRESS = 'address|addr|adr|adresse?|adres|adress|direccion|indirizzo|endereco|osoite|адрес|地址|アドレス';
const REGISTER = 'registers?|reg|registre|registro|rejestr|регистра?|寄存器';
/** Addresses of other things. */
const NOT_OURS =
  '(?!.*(slave|device|unit|station|node|ip|mac|bacnet|knx|dnp|iec|end$|^end|last|count|size|length|type))';

export const WIRE_HEADING = anyOf('.*(wire|pdu|protocol|0based|zerobased|base0).*');
export const ONE_BASED_HEADING = anyOf('.*(1based|onebased|base1).*');
export const REFERENCE_HEADING = anyOf('reference|ref|plcaddress|modiconaddress');
export const HEX_HEADING = anyOf('.*(hex|十六进制|16进制).*');
export const FUNCTION_HEADING = anyOf('.*(function|funktion|fonction|funcion|func|fc|功能|функци).*');
export const DIVISOR_HEADING = anyOf('.*(divi[sdz]|teiler|делител|除数).*|div');
export const STEP_HEADING = anyOf('resolution|auflosung|resolucion|risoluzione|lsb|分辨率');
export const POWER_HEADING = anyOf('sf|exponent|.*powerof(10|ten)');
export const READ_ONLY_HEADING = anyOf('(is)?readonly|ro');

type Spec = Omit<ListField, 'id' | 'headed'>;

const SPECS = {
  name: {
    label: 'Name',
    needed: true,
    named: anyOf(
      'name|point|pointname|tag|tagname|parameter|parametername|variable|signal|label|registername',
      'title|bezeichnung|nom|nombre|nome|naam|namn|navn|nazwa|nazev|parametre|parametro|имя|название|наименование|параметр',
      '(参数|信号|变量|寄存器)?名称',
    ),
    hinted: anyOf(
      '.*(name|designation|bezeichnung|libelle|datenpunkt|datapoint).*|item|object|key|symbol|measurement|quantity',
    ),
    fits: isText,
  },
  address: {
    label: 'Address',
    needed: true,
    named: anyOf(
      `(modbus|mb|wire|pdu|protocol|plc|modicon|hex|dec|start|starting)?(${REGISTER})?(${ADDRESS})(hex|dec)?`,
      `(modbus|mb)?(${REGISTER})(number|no|nr|num|nummer)?|reference|ref`,
    ),
    hinted: anyOf(
      `${NOT_OURS}.*(${ADDRESS}|regist).*`,
      '(id)?(hex|dec|dez)(adecimal|imal)?|(reg|modbus)?offset|modbus|id|start',
    ),
    fits: parseAddress,
  },
  secondAddress: { label: 'Address, written another way', named: anyOf('secondaddress'), fits: parseAddress },
  lastAddress: {
    label: 'Last address',
    named: anyOf(`(end|last)(${ADDRESS}|${REGISTER})|(${ADDRESS}|${REGISTER})end`),
    hinted: anyOf('end|ende'),
    fits: parseAddress,
  },
  table: {
    label: 'Table or function',
    named: anyOf(
      'table|registertype|regtype|objecttype|area|function|functioncode|fc|registertyp|funktionscode|功能码',
    ),
    hinted: anyOf('.*(function|funktion|fonction|funcion|функци|table).*|(read)?(fc|fn|func)(code)?s?|kind|modbustype'),
    fits: parseTable,
    shows: (cell) => !/^\d|^0x/i.test(cell) && parseTable(cell),
  },
  type: {
    label: 'Type',
    named: anyOf(
      'type|datatype|format|dataformat|typ|datentyp|tipo(dedat[oa]s?)?|typededonnees?|тип(данных)?|(数据)?类型',
    ),
    hinted: anyOf('.*(typ|format).*|size|encoding'),
    fits: parseType,
    shows: parseType,
  },
  signed: { label: 'Signed', named: anyOf('(is)?signed'), hinted: anyOf('sign|vorzeichen'), fits: isYesNo },
  length: {
    label: 'Length',
    named: anyOf('length'),
    hinted: anyOf(
      '(data|register|reg|word|byte)?(size|len|length|count|quantity|qty|width)(in)?(registers?|regs|words?|bytes?|bits|int16)?',
      'numberof.*(registers|words)',
      '(number|num|no|nr)?(of)?(registers|regs?|words|bytes)|lange|anzahl|grosse|taille|longueur|长度|寄存器(个数|数量)',
    ),
    fits: (cell) => /^\d{1,3}(\.0+)?$/.test(cell),
  },
  order: {
    label: 'Word or byte order',
    named: anyOf('byteorder|wordorder|endian|endianness|字节序'),
    hinted: anyOf('.*(order|endian|swap|reihenfolge).*'),
    fits: (cell) => parseOrder(cell) ?? (!/\d/.test(cell) && isYesNo(cell)),
  },
  byteOrder: {
    label: 'Byte order within a word',
    named: anyOf('byteorder'),
    hinted: anyOf('byteswap'),
    fits: parseOrder,
  },
  bit: {
    label: 'Bit',
    named: anyOf('bit(number|no|nr|position|pos|index|offset)?|startbit|бит|(bit)?位'),
    fits: (cell) => /\d/.test(cell),
  },
  bits: { label: 'Number of bits', named: anyOf('bits|bit(count|length|width)'), fits: isNumber },
  scale: {
    label: 'Scale',
    named: anyOf(
      'scale|scaling|scal(e|ing)factor|multiplier|factor|resolution|gain|divisor|divider|divisionfactor|sf|exponent',
      'faktor|skalierung|teiler|auflosung|echelle|facteur|escala|scala|coefficient|множитель|коэффициент|系数|倍率|增益|分辨率',
    ),
    hinted: anyOf(
      '(?!.*(scaled|unscal)).*(scal|skal|fa[ck]tor|multipl|divi[sd]|coef|conversion).*|ratio|div|mult|lsb|精度|(data)?format',
    ),
    fits: parseScale,
  },
  formula: { label: 'Formula', named: anyOf('formula|formel|formule|transform|expression'), fits: parseScale },
  decimals: {
    label: 'Decimal places',
    named: anyOf('decimals|decimalplaces|nachkommastellen|小数位数?'),
    fits: isNumber,
  },
  scaleFrom: { label: 'Power of ten from', named: anyOf('scalefrom') },
  negated: { label: 'Negated', named: anyOf('negated?(value)?|invert(ed)?'), fits: isYesNo },
  offset: { label: 'Offset', named: anyOf('offset'), fits: isNumber },
  rawLow: { label: 'First raw value', named: anyOf('(raw|native)(value)?(low|lo|min|zero|1)|minraw'), fits: isNumber },
  rawHigh: {
    label: 'Second raw value',
    named: anyOf('(raw|native)(value)?(high|hi|max|full|2)|maxraw'),
    fits: isNumber,
  },
  scaledLow: {
    label: 'First scaled value',
    named: anyOf('(scaled|eng|engineering|eu)(value)?(low|lo|min|zero|1)|min(scaled|eng|eu)'),
    fits: isNumber,
  },
  scaledHigh: {
    label: 'Second scaled value',
    named: anyOf('(scaled|eng|engineering|eu)(value)?(high|hi|max|full|2)|max(scaled|eng|eu)'),
    fits: isNumber,
  },
  units: {
    label: 'Units',
    named: anyOf(
      'units?|uom|engineeringunits?|einheit|unite|unidad|unita|unidade|eenheid|enhet|jednostka|ед(изм|иница)?|单位',
    ),
    hinted: anyOf('(?!.*(id|address|detail)$).*(unit|unidad|einheit|единиц).*|eu|um'),
    fits: (cell) => !/^[1-9]\d*$/.test(cell),
    shows: (cell) => UNITS.test(cell),
  },
  min: {
    label: 'Minimum',
    named: anyOf('min|minimum'),
    hinted: anyOf('(value|valeur|valore?|range)?(min|minim[ou]m?|lower|low|мин|最小)(value|val|limit|wert|值)?'),
    fits: startsAsNumber,
  },
  max: {
    label: 'Maximum',
    named: anyOf('max|maximum'),
    hinted: anyOf('(value|valeur|valore?|range)?(max|ma(x|ss)im[ou]m?|upper|high|макс|最大)(value|val|limit|wert|值)?'),
    fits: startsAsNumber,
  },
  range: {
    label: 'Range or states',
    named: anyOf('(value|data|setting)?range|(werte)?bereich|plage|rango|диапазон|(取值)?范围'),
    hinted: anyOf('.*range.*|limits|values?|werte?|valeurs?|.*details?'),
    fits: isRangeOrStates,
    shows: isRangeOrStates,
  },
  states: {
    label: 'States',
    named: anyOf('states'),
    hinted: anyOf('enum.*|options|coding|codes|choices|mapping|statetexts?|枚举值?'),
    fits: (cell) => parseStates(cell),
  },
  invalid: {
    label: 'Means "no value"',
    named: anyOf('invalid(values?)?|nan(value)?|markervalue|notavailablevalue'),
    fits: startsAsNumber,
  },
  access: {
    label: 'Access',
    named: anyOf('writable|writeable|access|rw|readwrite|zugriff|acces|acceso|accesso|доступ|读写(属性)?'),
    hinted: anyOf(
      '.*(access|writ|permission|schreib|readonly|ecriture|escritura|scrittura|доступ).*|w|ro|rws|mode|attribute',
    ),
    fits: (cell) => parseAccess(cell) ?? isYesNo(cell),
    shows: (cell) => /r|../i.test(cell) && parseAccess(cell),
  },
  command: { label: 'Command', named: anyOf('command'), fits: isYesNo },
  identity: { label: 'Identity', named: anyOf('identity'), fits: isYesNo },
  readFrom: { label: 'Read from', named: anyOf('readfrom'), fits: isNumber },
  connection: { label: 'Effect on the connection', named: anyOf('changesconnection') },
  value: { label: 'Value', named: anyOf('value'), fits: isNumber },
  description: {
    label: 'Description',
    named: anyOf(
      'description|comments?|notes?|remarks?|desc|descr|beschreibung|descripcion|descrizione|descricao|omschrijving|opis',
      'описание|描述|说明',
    ),
    hinted: anyOf(
      '.*(descri|comment|kommentar|bemerkung|примечание|备注).*|info(rmation)?|meaning|bedeutung|function|funktion|content|含义',
    ),
    fits: (cell) => !isNumber(cell),
  },
  section: {
    label: 'Section',
    named: anyOf('section|group|category|gruppe|kategorie|sektion|groupe|grupo|gruppo|группа|раздел|分组'),
    hinted: anyOf('.*(group|block|service|module|device|circuit|zone|section|component|equipment)(name)?|area'),
    fits: isText,
  },
} satisfies Record<string, Spec>;

type FieldId = keyof typeof SPECS;

export const FIELDS: readonly ListField[] = Object.entries<Spec>(SPECS).map(([id, spec]) => {
  // A list with no names goes by its descriptions.
  const patterns = [
    spec.named,
    spec.hinted,
    ...(id === 'name' ? [SPECS.description.named, SPECS.description.hinted] : []),
  ];
  const headed = (heading: string): boolean => patterns.some((pattern) => pattern?.test(plain(heading)));
  return { ...spec, id, headed, ...(id === 'access' && { alias: 'writable' }) };
});

export function fieldOf(id: FieldId): ListField {
  return FIELDS.find((field) => field.id === id)!;
}
