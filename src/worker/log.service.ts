import { freeze } from 'immer';
import type { Address } from '../core/address';
import { InputError, messageOf } from '../core/errors';
import type { Range, Series } from '../core/sample';
import { LogError } from '../logs/csv/read';
import { writeLog } from '../logs/csv/write';
import type { Block, LogRow, LogTime } from '../logs/log';
import { openSeekable, readReference, type LogOrigin, type LogReference } from '../logs/reference';
import { addLog } from '../logs/store/log-store';
import type { Outline } from '../logs/view/outline';
import { excerptOf, rowAt, timeBeside } from '../logs/view/rows';
import type { SeekableLog } from '../logs/view/seekable';
import { seriesOf, type Formats } from '../logs/view/series';
import type { Project } from '../project/project';

const REPORT_EVERY = 200;

let log: SeekableLog;
let formats: Formats;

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
      ({ log, formats } = await openSeekable(origin, freeze(project, true)));
      // A block is shown once the next has been read.
      for (let block = 0; block < 2; block++) await log.readOn();
      const outline = log.outline();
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
      while (performance.now() < until && log.outline()!.done < 1) await log.readOn();
      return { outline: log.outline()! };
    } catch (error) {
      return { outline: log.outline()!, problem: placed(error) };
    }
  },

  rowAt: (time: LogTime): Promise<LogRow | undefined> => rowAt(log, time),
  timeBeside: (time: LogTime, way: 1 | -1): Promise<LogTime | undefined> => timeBeside(log, time, way),
  series: (columns: number[], range: Range, limit: number): Promise<Series[]> =>
    seriesOf(log, formats, columns, range, limit),

  /** A part of it as a log file of its own, with these columns under these addresses. */
  async excerpt(columns: number[], addresses: Address[], range: Range): Promise<Blob> {
    const parts: Blob[] = [];
    for await (const text of writeLog({ addresses, blocks: () => excerptOf(log, range, columns) }))
      parts.push(new Blob([text]));
    return new Blob(parts);
  },

  /** Copies a log into the browser's store. It needs no log to be open, and so can have a worker of its own. */
  async keep(
    reference: LogReference,
    project: Project,
    name: string,
    onProgress: (time: LogTime) => void,
  ): Promise<void> {
    const { addresses, blocks } = await readReference(reference);
    if (addresses.length === 0) throw new InputError('None of its columns is a point of this project');
    async function* reported(): AsyncGenerator<Block> {
      for await (const block of blocks()) {
        onProgress(block.times[0]!);
        yield block;
      }
    }
    await addLog(freeze(project, true), { addresses, blocks: reported }, { name, origin: 'file' });
  },
};

export default viewer;
