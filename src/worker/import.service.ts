import { freeze } from 'immer';
import type { Controller } from '../core/controller';
import { familyOf } from '../devices/families';
import type { Choices } from '../project/import/choices';
import { ImportSession, type ListedRow, type Listing, type Summary } from '../project/import/session';
import { readSpreadsheet } from '../project/import/spreadsheet';
import { asGiven } from '../project/meaning';

let session: ImportSession<Controller>;

/** Holds one file for the import dialog. To cancel, terminate the worker. */
const importer = {
  async open(file: Blob, base: Controller): Promise<void> {
    const sheets = await readSpreadsheet(new Uint8Array(await file.arrayBuffer()));
    session = new ImportSession(sheets, familyOf(base).sheet!, freeze(base, true));
  },
  read: (choices: Choices, onProgress: (fraction: number) => void): Summary => session.read(choices, onProgress),
  list: (listing: Listing, from: number, to: number): ListedRow[] => session.list(listing, from, to),
  /** The `Outcome`, as JSON, which the page takes in faster than a structured clone. */
  result: (): string => JSON.stringify(asGiven(session.base, freeze(session.controller, true))),
};

export default importer;
