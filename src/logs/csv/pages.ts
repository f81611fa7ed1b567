// A log file, with a note of where in it each block came from.
import type { Address } from '../../core/address';
import { InputError } from '../../core/errors';
import type { Format } from '../../core/format';
import { decodeText } from '../../core/text';
import { findPoint } from '../../project/points';
import type { Project } from '../../project/project';
import type { Block } from '../log';
import type { Page, PagedLog } from '../pages';
import { pausesIn, withEmptyRows, withPauses } from '../pauses';
import { NEWLINE, wholeLines } from './lines';
import { addressesIn } from './read';
import { RowParser } from './row-parser';

const READ_BYTES = 4 << 20;
/** With its pauses, a page usually fits one block. */
const PAGE_LINES = 1000;

/** Some whole lines of the file, and how the log stood before them. */
interface Stretch extends Pick<RowParser['builder'], 'end' | 'step'> {
  from: number;
  to: number;
}

interface Layout {
  file: Blob;
  addresses: readonly Address[];
  formats: readonly (Format | undefined)[];
}

/** Reads the first line now. It, and the pages, throw a `LogError` at a fault. */
export async function pagesOfFile(file: Blob, project: Project, pageLines = PAGE_LINES): Promise<PagedLog> {
  const pieces = wholeLines(slices(file, 0, file.size));
  const { value: first = new Uint8Array(0) } = (await pieces.next()) as IteratorResult<Uint8Array, undefined>;
  const addresses = addressesIn(decodeText(first));
  const formats = addresses.map((address) => findPoint(project, address)?.point.format);
  const parser = new RowParser(addresses, formats);
  /** Of the blocks that `withPauses` has taken and not yet given. */
  const origins: { stretch: Stretch; index: number; plain: Block }[] = [];

  async function* blocks(): AsyncGenerator<Block> {
    const { builder } = parser;
    let stretch: Stretch = { from: first.length, to: first.length, end: builder.end, step: builder.step };
    let lines = 0;
    const finishStretch = (): Block[] => {
      builder.finishBlock();
      const finished = builder.take();
      origins.push(...finished.map((plain, index) => ({ stretch, index, plain })));
      stretch = { from: stretch.to, to: stretch.to, end: builder.end, step: builder.step };
      lines = 0;
      return finished;
    };
    for await (const piece of pieces)
      for (let start = 0, end = 0; start < piece.length; start = end) {
        // A last line with no ending is judged by the rows before it.
        if (lines >= pageLines && piece.at(-1) === NEWLINE) yield* finishStretch();
        do end = piece.indexOf(NEWLINE, end) + 1 || piece.length;
        while (++lines < pageLines && end < piece.length);
        parse(parser, piece.subarray(start, end));
        stretch.to += end - start;
      }
    yield* finishStretch();
  }
  async function* pages(): AsyncGenerator<Page> {
    for await (const block of withPauses(blocks())) {
      const { stretch, index, plain } = origins.shift()!;
      const again = rereader({ file, addresses, formats }, stretch, index, pausesIn(block, plain));
      yield { block, done: stretch.to / file.size, again };
    }
  }
  return { addresses, pages, warnings: parser.warnings };
}

function parse(parser: RowParser, lines: Uint8Array): void {
  if (lines.at(-1) === NEWLINE) parser.readLines(lines);
  else parser.readUnended(lines);
}

function rereader(layout: Layout, stretch: Stretch, index: number, pauses: Map<number, number>): Page['again'] {
  return async () => {
    const parser = new RowParser(layout.addresses, layout.formats);
    Object.assign(parser.builder, { end: stretch.end, step: stretch.step });
    for await (const piece of wholeLines(slices(layout.file, stretch.from, stretch.to))) parse(parser, piece);
    parser.builder.finishBlock();
    return withEmptyRows(parser.builder.take()[index]!, pauses);
  };
}

async function* slices(file: Blob, from: number, to: number): AsyncGenerator<Uint8Array> {
  for (let at = from; at < to; at += READ_BYTES) yield await bytesOf(file, at, Math.min(to, at + READ_BYTES));
}

async function bytesOf(file: Blob, from: number, to: number): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(from, to).arrayBuffer());
  } catch {
    throw new InputError('The log file has changed or moved since it was opened: open it again');
  }
}
