import { freeze } from 'immer';
import type { Address } from '../core/address';
import { InputError, messageOf } from '../core/errors';
import type { Range, Series } from '../core/sample';
import { LogError } from '../logs/csv/read';
import { writeLog } from '../logs/csv/write';
import type { LogRow, LogTime } from '../logs/log';
import { pagesOf, type LogOrigin } from '../logs/reference';
import type { Outline } from '../logs/view/outline';
import { LogReader } from '../logs/view/reader';
import { findPoint } from '../project/points';
import type { Project } from '../project/project';

const REPORT_EVERY = 200;

let reader: LogReader;
let pass: AsyncGenerator<Outline>;

/** An error loses all but its message on the way to the page. */
function placed(error: unknown): string {
  const span = error instanceof LogError ? `Line ${error.span.line}, column ${error.span.column}: ` : '';
  return span + messageOf(error);
}

/** Holds the open log. To close it, terminate the worker. */
const viewer = {
  /** Reads as far as the first rows. */
  async open(origin: LogOrigin, project: Project): Promise<{ headings: readonly Address[]; outline: Outline }> {
    try {
      const log = await pagesOf(origin, freeze(project, true));
      const formats = log.addresses.map((address) => findPoint(project, address)?.point.format);
      reader = new LogReader(log, formats);
      pass = reader.read();
      await pass.next();
      const outline = reader.outline();
      if (!outline) throw new InputError('It has no rows');
      return { headings: log.addresses, outline };
    } catch (error) {
      throw new InputError(placed(error));
    }
  },

  /** Reads on for a moment. With a `problem`, the log ends there. */
  async readOn(): Promise<{ outline: Outline; problem?: string }> {
    const until = performance.now() + REPORT_EVERY;
    try {
      while (performance.now() < until && !(await pass.next()).done);
      return { outline: reader.outline()! };
    } catch (error) {
      return { outline: { ...reader.outline()!, done: 1 }, problem: placed(error) };
    }
  },

  rowAt: (time: LogTime): Promise<LogRow | undefined> => reader.rowAt(time),
  rowBeside: (time: LogTime, way: 1 | -1): Promise<LogTime | undefined> => reader.rowBeside(time, way),
  series: (columns: number[], range: Range, limit: number): Promise<Series[]> => reader.series(columns, range, limit),

  /** A part of it as a log file of its own, with these columns under these addresses. */
  async excerpt(columns: number[], addresses: Address[], range: Range): Promise<Blob> {
    const parts: Blob[] = [];
    for await (const text of writeLog({ addresses, blocks: () => reader.blocksIn(range, columns) }))
      parts.push(new Blob([text]));
    return new Blob(parts);
  },
};

export default viewer;
