import type { Finding } from '../../../core/finding';
import { decodeText } from '../../../core/text';
import { warning } from '../language/syntax';

export const CRLF = '\r\n';
/** DOS takes this as the end of a text file. */
const CTRL_Z = '\x1a';
const MOST_BYTES = 1024 * 1024;

interface SourceFile {
  lines: string[];
  /** What follows the last line, so that the file can be written again byte for byte. */
  ending: string;
}

/** Reads a source as DOS, Notepad or any other editor saved it. With no `file`, the findings say why. */
export function readSourceFile(bytes: Uint8Array): { file?: SourceFile; findings: Finding[] } {
  const refuse = (message: string): { findings: Finding[] } => ({
    findings: [{ severity: 'error', message, span: { line: 1, column: 1 } }],
  });
  if (bytes.length > MOST_BYTES) return refuse('The file is over 1 MB, which is the limit for an IO-NET source');
  const whole = decodeText(bytes, 'cp437');
  const stop = whole.includes(CTRL_Z) ? whole.indexOf(CTRL_Z) : whole.length;
  const [text, tail] = [whole.slice(0, stop), whole.slice(stop)];
  if (text.includes('\0')) return refuse('This is not a text file, so it is not an IO-NET source');

  const lines = text.split(/\r{0,2}\n|\r/);
  const closed = lines.length > 1 && lines.at(-1) === '';
  if (closed) lines.pop();
  const ending = (closed ? CRLF : '') + (isAscii(tail) ? tail : CTRL_Z);
  const column = lines.at(-1)!.length + 1;
  const findings = /\w/.test(tail)
    ? [
        warning(
          { line: lines.length, column, endColumn: column },
          'DOS stops at the Ctrl-Z here: the text after it is ignored',
        ),
      ]
    : [];
  return { file: { lines, ending }, findings };
}

/** Plain ASCII with CRLF, for the vendor's compiler. A character is replaced by one, so that columns hold. */
export function writeSourceFile({ lines, ending }: SourceFile): { bytes: Uint8Array; findings: Finding[] } {
  const findings: Finding[] = [];
  const plain = lines.map((text, index) =>
    // eslint-disable-next-line no-control-regex -- Line ends and Ctrl-Z would cut the line or the file short.
    text.replace(/[^\x00-\x7f]|[\r\n\x1a]/gu, (character: string, offset: number) => {
      const replacement = nearestAscii(character);
      const span = { line: index + 1, column: offset + 1, endColumn: offset + 1 + character.length };
      findings.push(
        warning(span, `${JSON.stringify(character)} is not plain ASCII text: replaced by "${replacement}"`),
      );
      return replacement;
    }),
  );
  return { bytes: new TextEncoder().encode(plain.join(CRLF) + (isAscii(ending) ? ending : CRLF)), findings };
}

function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

const NEAREST: readonly [RegExp, string][] = [
  [/\s/, ' '],
  [/[‘’]/, "'"],
  [/[“”]/, '"'],
  [/[–—−─]/, '-'],
  [/═/, '='],
  [/[│║]/, '|'],
  [/[\u2500-\u257f]/, '+'],
];

function nearestAscii(character: string): string {
  const unaccented = /^[A-Z]/i.exec(character.normalize('NFD'))?.[0];
  return unaccented ?? NEAREST.find(([pattern]) => pattern.test(character))?.[1] ?? '?';
}
