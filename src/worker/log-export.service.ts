import { freeze } from 'immer';
import { writeLog } from '../logs/csv/write';
import type { Block } from '../logs/log';
import { StoredLog } from '../logs/store/stored-log';
import type { Project } from '../project/project';

type OnProgress = (fraction: number) => void;

async function* textOf(id: string, project: Project | undefined, onProgress: OnProgress): AsyncGenerator<string> {
  const log = await StoredLog.open(id, freeze(project, true));
  async function* blocks(): AsyncGenerator<Block> {
    let done = 0;
    for await (const block of log.blocks()) {
      yield block;
      onProgress(++done / log.spans.length);
    }
  }
  yield* writeLog({ addresses: log.addresses, blocks });
}

/** Writes a stored log as CSV, a block at a time. To cancel, terminate the worker: the file then stays as it was. */
const exporter = {
  async toFile(
    id: string,
    project: Project | undefined,
    file: FileSystemFileHandle,
    onProgress: OnProgress,
  ): Promise<void> {
    const stream = await file.createWritable();
    for await (const text of textOf(id, project, onProgress)) await stream.write(text);
    await stream.close();
  },

  /** The browser keeps the parts of a large blob on disk. */
  async toBlob(id: string, project: Project | undefined, onProgress: OnProgress): Promise<Blob> {
    const parts: Blob[] = [];
    for await (const text of textOf(id, project, onProgress)) parts.push(new Blob([text]));
    return new Blob(parts);
  },
};

export default exporter;
