import { freeze } from 'immer';
import type { Controller } from '../core/controller';
import { familyOf } from '../devices/families';
import { logForm, type ImportedLog } from '../logs/import/form';
import type { HeldLog } from '../logs/pages';
import type { Choices } from '../project/import/choices';
import { ImportSession, type ListedRow, type Listing, type Summary } from '../project/import/session';
import { readSpreadsheet } from '../project/import/spreadsheet';
import { asGiven } from '../project/meaning';
import type { Project } from '../project/project';

/** A file is laid over a controller, or read as a log of a project's points. */
export type ImportTarget = { base: Controller; logOf?: never } | { logOf: Project; base?: never };

let session: ImportSession<Controller> | ImportSession<ImportedLog>;

/** Holds one file for the import dialog. To cancel, terminate the worker. */
const importer = {
  async open(file: Blob, target: ImportTarget): Promise<void> {
    const sheets = await readSpreadsheet(new Uint8Array(await file.arrayBuffer()));
    const { base, logOf } = freeze(target, true);
    const offsetAt = (utc: number): number => 0 - new Date(utc).getTimezoneOffset();
    session = base
      ? new ImportSession(sheets, familyOf(base).sheet!, base)
      : new ImportSession(sheets, logForm(logOf, offsetAt), undefined);
  },
  read: (choices: Choices, onProgress: (fraction: number) => void): Summary => session.read(choices, onProgress),
  list: (listing: Listing, from: number, to: number): ListedRow[] => session.list(listing, from, to),
  /** The `Outcome`, as JSON, which the page takes in faster than a structured clone. */
  result(): string {
    const { base, controller } = session as ImportSession<Controller>;
    return JSON.stringify(asGiven(base, freeze(controller, true)));
  },
  log: (): HeldLog => (session as ImportSession<ImportedLog>).controller!(),
};

export default importer;
