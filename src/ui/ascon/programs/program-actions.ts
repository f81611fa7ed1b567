import { InputError } from '../../../core/errors';
import { LAST_PROGRAM, type AsconController, type Program } from '../../../devices/ascon/model/controller';
import { PROGRAMS_A_BLOCK } from '../../../devices/ascon/model/modules';
import { rangeOf, sourceOf, startProgramOf } from '../../../devices/ascon/model/points';
import { programmerOf, programTitle, samePrograms } from '../../../devices/ascon/model/program';
import type { ProgramOutcome, Replacing } from '../../../devices/ascon/protocol/programs';
import { each } from '../../../devices/ascon/model/row';
import { configure } from '../../../devices/ascon/model/settings';
import { programTable } from '../../../devices/ascon/model/tables';
import { requireMember } from '../../../project/points';
import { counted } from '../../controls/counted';
import { confirm } from '../../controls/overlays/Dialog';
import { askToRemove } from '../../controls/points/askToRemove';
import { downloadTable } from '../../controls/tables/downloadTable';
import { onLinkEvent } from '../../online/link';
import { runProcedure } from '../../online/writing';
import { editValues } from '../../state/meaning';
import { editController } from '../../state/points';
import { getProject, type EditOptions } from '../../state/project';
import { navigate } from '../../state/route';
import { attempt, toast } from '../../state/toasts';

export const programPlace = (number: number): string => `program/${number}`;

export function numbersOf(programmer: number): number[] {
  return each(PROGRAMS_A_BLOCK, (n) => PROGRAMS_A_BLOCK * (programmer - 1) + n - 1);
}

export function programsOf({ programs = [] }: AsconController, programmer: number): Program[] {
  return programs.filter(({ number }) => programmerOf(number) === programmer);
}

export function editProgram(
  id: string,
  number: number,
  label: string,
  recipe: (draft: Program) => unknown,
  options?: EditOptions,
): void {
  const change = (draft: AsconController): unknown => recipe(draft.programs!.find((each) => each.number === number)!);
  editValues(id, label, change, options);
}

function keep(draft: AsconController, ...programs: Program[]): void {
  const others = (draft.programs ?? []).filter((old) => !programs.some(({ number }) => number === old.number));
  draft.programs = [...others, ...programs].sort((a, b) => a.number - b.number);
}

const current = (id: string): AsconController => requireMember(getProject(), id);
const findProgram = (id: string, wanted: number): Program | undefined =>
  current(id).programs?.find(({ number }) => number === wanted);

/** A ramp and a soak, over the range of what the loop with the same number measures. */
function starterProgram(controller: AsconController, programmer: number): Omit<Program, 'number'> {
  const { low, high } = rangeOf(controller, sourceOf(controller, `LOOP${programmer}.input`));
  const [lowRange, highRange] = [Math.min(low, high), Math.max(low, high)];
  const at = (share: number): number => Number((lowRange + share * (highRange - lowRange)).toPrecision(3));
  const segments = [{ setpoint: at(0.2) }, { setpoint: at(0.8), time: 30 }, { setpoint: at(0.8), time: 60 }];
  return { lowRange, highRange, segments };
}

/** Under the block's first free number. */
export function addProgram(id: string, programmer: number, from = starterProgram(current(id), programmer)): void {
  const number = numbersOf(programmer).find((candidate) => !findProgram(id, candidate));
  if (number === undefined)
    throw new InputError(`Programmer ${programmer} has all of its ${PROGRAMS_A_BLOCK} programs`);
  editController<AsconController>(id, 'Add a program', (draft) => keep(draft, { ...from, number }));
  navigate({ controller: id, place: programPlace(number) });
}

export function renumberProgram(id: string, program: Program, number: number): void {
  if (number === program.number) return;
  if (number > LAST_PROGRAM || findProgram(id, number)) throw new InputError(`The number ${number} is not free`);
  editController<AsconController>(id, 'Renumber a program', (draft) => {
    draft.programs = draft.programs!.filter((other) => other.number !== program.number);
    keep(draft, { ...program, number });
    const programmer = programmerOf(program.number);
    if (programmerOf(number) === programmer && startProgramOf(draft, programmer) === program.number)
      configure(draft, `PRG${programmer}.program`, number);
  });
  navigate({ controller: id, place: programPlace(number) }, { replace: true });
}

export async function deleteProgram(id: string, program: Program): Promise<void> {
  const programmer = programmerOf(program.number);
  const starts = startProgramOf(requireMember(getProject(), id), programmer) === program.number;
  const deleted = await askToRemove({
    label: `Delete program ${program.number}`,
    recipe(draft) {
      const controller: AsconController = requireMember(draft, id);
      controller.programs = controller.programs!.filter(({ number }) => number !== program.number);
    },
    concerns: starts ? [`Programmer ${programmer} starts with this program, and will have nothing to run.`] : [],
    notice: `Deleted program ${program.number}.`,
  });
  if (deleted) navigate({ controller: id, place: `programmer/${programmer}` });
}

export function exportProgram(id: string, program: Program, suffix = ''): Promise<void> {
  const { title, note = '', columns, rows } = programTable(program);
  return downloadTable(`${id}-program-${program.number}${suffix}.csv`, [[title], [note], columns, ...rows]);
}

/** Lays programs from a unit over the project's, which keep their names. */
export async function takePrograms(id: string, found: readonly Program[]): Promise<void> {
  const fresh = found.filter((program) => {
    const own = findProgram(id, program.number);
    return !own || !samePrograms(own, program);
  });
  const replaced = fresh.flatMap(({ number }) => findProgram(id, number) ?? []);
  const body = `The unit’s differ from the project’s: ${replaced.map(programTitle).join('; ')}.`;
  if (replaced.length > 0 && !(await confirm({ title: 'Replace the project’s programs?', body, action: 'Replace' })))
    return;
  const named = fresh.map((program) => ({ ...program, name: findProgram(id, program.number)?.name }));
  if (named.length > 0) editController<AsconController>(id, 'Read programs', (draft) => keep(draft, ...named));
  toast(`Found ${counted(found.length, 'program')}: ${fresh.length} new or changed.`);
}

export async function readPrograms(id: string, numbers: readonly number[]): Promise<void> {
  const found = await runProcedure<Program[]>(id, 'readPrograms', numbers);
  if (found) await takePrograms(id, found);
}

export async function writeProgram(id: string, program: Program): Promise<void> {
  const stopListening = onLinkEvent<Replacing>(id, ({ replaced }) => void attempt(() => saveReplaced(id, replaced)));
  const outcome = await runProcedure<ProgramOutcome>(id, 'writeProgram', program).finally(stopListening);
  if (outcome === 'written') toast(`Program ${program.number} reads back as it was written.`);
  if (outcome === 'unchanged') toast(`The unit has program ${program.number} already.`);
}

async function saveReplaced(id: string, replaced: Program): Promise<void> {
  const name = `The unit’s old program ${replaced.number}`;
  await exportProgram(id, replaced, '-replaced');
  const run = (): void => addProgram(id, programmerOf(replaced.number), { ...replaced, name });
  toast(`${name} is saved as a CSV file.`, { action: { label: 'Keep it in the project', run } });
}
