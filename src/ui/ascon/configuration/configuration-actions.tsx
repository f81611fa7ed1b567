import { hasErrors, type Finding } from '../../../core/finding';
import { checkSize } from '../../../core/limits';
import { netlistOf, storedForm } from '../../../devices/ascon/model/configuration';
import type { AsconController, KeptFile } from '../../../devices/ascon/model/controller';
import { parseMba } from '../../../devices/ascon/exchange/mba';
import { parseS19 } from '../../../devices/ascon/exchange/s19';
import { linesOf } from '../../../devices/ascon/exchange/text-file';
import { requireMember } from '../../../project/points';
import { counted } from '../../controls/counted';
import { tell } from '../../controls/overlays/Dialog';
import { download, pickFile } from '../../controls/transfer';
import { runProcedure } from '../../online/writing';
import { editController } from '../../state/points';
import { getProject } from '../../state/project';
import { toast } from '../../state/toasts';

const MOST_SHOWN = 12;

/** `undefined` if none was picked, or it has errors, which are shown. */
async function pickChecked(accept: string, check: (lines: string[]) => Finding[]): Promise<KeptFile | undefined> {
  const file = await pickFile(accept);
  if (!file) return undefined;
  checkSize(file.name, file.size);
  const lines = linesOf(new Uint8Array(await file.arrayBuffer()));
  const findings = check(lines);
  const refused = hasErrors(findings);
  const list = (
    <ul className="ac-findings">
      {findings.slice(0, MOST_SHOWN).map(({ span, message }, index) => (
        <li key={index}>
          Line {span!.line}: {message}.
        </li>
      ))}
      {findings.length > MOST_SHOWN && <li>And {findings.length - MOST_SHOWN} more.</li>}
    </ul>
  );
  if (findings.length > 0) await tell(`${file.name} ${refused ? 'was not imported' : 'has warnings'}`, list);
  return refused ? undefined : { name: file.name, lines };
}

/** The file's configuration becomes the project's, and the simulated unit's. */
export async function importS19(id: string): Promise<void> {
  const s19 = await pickChecked('.s19', (lines) => parseS19(lines).findings);
  if (!s19) return;
  const { database, transfers } = parseS19(s19.lines);
  editController(id, `Import ${s19.name}`, (draft) =>
    Object.assign(draft, { s19, configuration: storedForm(database) }),
  );
  toast(`${s19.name} is valid: ${counted(transfers.length, 'record')} to send.`);
}

export async function importMba(id: string): Promise<void> {
  const file = await pickChecked('.mba', (lines) => parseMba(lines).findings);
  if (!file) return;
  const netlist = netlistOf(requireMember(getProject(), id));
  editController<AsconController>(id, `Import ${file.name}`, (draft) => (draft.mba = { ...file, netlist }));
  toast(`${file.name} names ${counted(parseMba(file.lines).names.length, 'value')}.`);
}

export async function readConfiguration(id: string): Promise<void> {
  const configuration = await runProcedure<AsconController['configuration']>(id, 'readConfiguration');
  if (!configuration) return;
  editController<AsconController>(id, 'Read the configuration', (draft) => (draft.configuration = configuration));
  toast('The unit’s configuration is in the project.');
}

export async function downloadS19({ id, s19 }: AsconController): Promise<void> {
  const netlist = await runProcedure<string>(id, 'downloadS19', s19);
  if (netlist) toast(`${s19!.name} is downloaded, and the unit’s netlist reads back as ${netlist}.`);
}

export function exportFile({ name, lines }: KeptFile): void {
  download(name, lines.map((line) => `${line}\r\n`).join(''));
}
