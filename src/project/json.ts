import { parseTree, printParseErrorCode, visit, type Node } from 'jsonc-parser';
import type { Finding, JsonPath, Span } from '../core/finding';
import { LIMITS } from '../core/limits';
import { countUpTo } from '../core/sorted';

const SYNTAX: Record<string, string> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing before this',
  ValueExpected: 'a value is missing here',
  PropertyNameExpected: 'a name in double quotes should stand here; is there a comma too many?',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the end of the project',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'this text has no closing quote',
  InvalidSymbol: 'this is not JSON; names and texts need plain double quotes',
  InvalidEscapeCharacter: 'a backslash in a text is written twice, as \\\\',
  InvalidCharacter: 'this text holds a tab or another control character; a tab is written as \\t',
};

/** What is often behind a symbol that JSON lacks, by how the text goes on from there. */
const STRAYS: [RegExp, string][] = [
  [/^(PK\cC\cD|\\rtf)/, 'this is a workbook, an archive or a formatted document, and a project is plain text'],
  [/^\0/, 'there are NUL bytes here, as a crash or a broken copy leaves them'],
  [/^(<{7}|={7}|>{7})/, 'a merge conflict has not been resolved here'],
  [/^[\p{Zs}\p{Cf}]/u, 'there is a no-break space or an invisible character here; type a plain space'],
  [/^x[\da-f]+\b/i, 'a number in hex needs double quotes, as in "0x1100"'],
  [/^-?(NaN|Infinity)/, 'a number must be finite'],
  [/^```/, 'this line of backticks is no part of the project'],
];

function causeOf(error: string, rest: string): string {
  if (!rest.trim()) return 'the file ends too soon';
  const stray = error === 'InvalidSymbol' ? STRAYS.find(([start]) => start.test(rest))?.[1] : undefined;
  return stray ?? SYNTAX[error] ?? error.replace(/\B[A-Z]/g, ' $&').toLowerCase();
}

/** The first thing that keeps the text from being JSON that means one thing. */
export function syntaxError(text: string): Finding | undefined {
  let found: Finding | undefined;
  const stop = (message: string, line: number, column: number): never => {
    found = { severity: 'error', message, span: { line: line + 1, column: column + 1 } };
    throw new Error(message); // The only way to end a visit early.
  };
  const open: Set<string>[] = [];
  const begin = (_offset: number, _length: number, line: number, column: number): void => {
    if (open.push(new Set()) > LIMITS.nesting)
      stop(`Nested deeper than the limit of ${LIMITS.nesting} levels`, line, column);
  };
  try {
    visit(
      text,
      {
        onObjectBegin: begin,
        onArrayBegin: begin,
        onObjectEnd: () => open.pop(),
        onArrayEnd: () => open.pop(),
        onObjectProperty(name, _offset, _length, line, column) {
          if (open.at(-1)?.has(name))
            stop(`"${name}" is given twice, so one of its values would be lost`, line, column);
          open.at(-1)?.add(name);
        },
        onError(code, offset, _length, line, column) {
          stop(`Not valid JSON: ${causeOf(printParseErrorCode(code), text.slice(offset))}`, line, column);
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    if (!found) throw error;
  }
  return found;
}

/** Finds where each finding stands in the file's text: at its path, or as near as the file goes. */
export function locator(text: string): (finding: Finding) => Span {
  let root: Node | undefined;
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  return ({ path, span }) => {
    if (!path) return span ?? { line: 1, column: 1 };
    root ??= parseTree(text);
    const node = root && nearest(root, path);
    if (!node) return { line: 1, column: 1 };
    const offset =
      span && node.type === 'string'
        ? offsetInString(text, node, span.column)
        : (node.parent?.type === 'property' ? node.parent : node).offset;
    const line = countUpTo(lineStarts, offset) - 1;
    return { line: line + 1, column: offset - (lineStarts[line] ?? 0) + 1 };
  };
}

/** Indexed, since a file may have a finding at each of thousands of fields. */
const childrenByKey = new WeakMap<Node, Map<string, Node | undefined>>();

function childOf(node: Node, key: string | number): Node | undefined {
  if (node.type !== 'object')
    return node.type === 'array' && typeof key === 'number' ? node.children?.[key] : undefined;
  if (!childrenByKey.has(node))
    childrenByKey.set(node, new Map(node.children?.map(({ children: [name, value] = [] }) => [name?.value, value])));
  return childrenByKey.get(node)!.get(String(key));
}

function nearest(root: Node, path: JsonPath): Node {
  let node = root;
  for (const key of path) {
    const child = childOf(node, key);
    if (!child) break;
    node = child;
  }
  return node;
}

/** An escape is one character of the string, and several of the file. */
function offsetInString(text: string, node: Node, column: number): number {
  let offset = node.offset + 1;
  for (let at = 1; at < column && offset < node.offset + node.length - 1; at++)
    offset += text[offset] !== '\\' ? 1 : text[offset + 1] === 'u' ? 6 : 2;
  return offset;
}
