// Whole programs, by way of the transfer buffer (5.5, notes 3 and 4; 5.6).
import { Cancelled, Forbidden } from '../../../core/link-errors';
import type { Procedure } from '../../../core/protocol';
import { checkProgram } from '../model/check';
import { LAST_PROGRAM, type AsconController, type Dialect, type Program } from '../model/controller';
import { COMMANDS, NO_SUCH_PROGRAM } from '../model/map';
import {
  formatLength,
  HEADER_FIELDS,
  heldForm,
  MOST_SEGMENTS,
  programmerOf,
  projectForm,
  recordOf,
  samePrograms,
  SEGMENT_FIELDS,
  selects,
  type Fields,
  type HeldProgram,
} from '../model/program';
import { rowOf } from '../model/rows';
import { Registers, unlessAbsent, type AsconJob } from './registers';
import { requireDialect } from './survey';

export type ProgramOutcome = 'written' | 'unchanged';

/** Emitted before the unit's own program is deleted, so that it is saved however the writing ends. */
export interface Replacing {
  replaced: Program;
}

const [COMMAND, PROGRAM, SEGMENT] = [rowOf('BUFFER.command'), rowOf('BUFFER.program'), rowOf('BUFFER.segment')];

/** Its input is the programs' numbers, and its result those of them that the unit has. */
export const readPrograms: Procedure<AsconController> = {
  title: 'Read programs',
  kind: 'writes',
  refusals: (_, numbers) =>
    Array.isArray(numbers) && numbers.every(isProgramNumber) ? [] : [`Programs are numbered from 0 to ${LAST_PROGRAM}`],
  async run(job, input): Promise<Program[]> {
    const numbers = input as number[];
    await job.ask({
      title: 'Read programs from the unit?',
      text: 'To be read, each program and segment must be selected, which is a write to registers 671 and 672.',
      list: ['No program is changed.', 'Another master that is editing a program would lose its place.'],
      choices: ['Read'],
    });
    const registers = await Registers.confirmed(job);
    const found: Program[] = [];
    for (const [done, number] of numbers.entries()) {
      job.progress(`Reading program ${number}`, done, numbers.length);
      const program = await fetchProgram(registers, number);
      if (program) found.push(program);
    }
    return found;
  },
};

/** Its input is the program. The old one is deleted first, so it must not be broken off. */
export const writeProgram: Procedure<AsconController> = {
  title: 'Write a program',
  kind: 'unbroken',
  refusals(_, input) {
    const program = input as Program;
    if (!isProgramNumber(program?.number) || !program.segments?.length) return ['This is not a program'];
    if (program.segments.length > MOST_SEGMENTS) return [`At most ${MOST_SEGMENTS} segments can be written`];
    return checkProgram(program).flatMap(({ severity, message }) => (severity === 'error' ? message : []));
  },
  async run(job, input): Promise<ProgramOutcome> {
    const program = input as Program;
    await requireIdle(job, program.number);
    const answer = await job.ask({
      title: `Write program ${program.number} to the unit?`,
      text: `It has ${program.segments.length} segments, and a cycle lasts ${formatLength(program)}.`,
      list: [`If the unit has a program ${program.number}, that is read, saved as a file, and then replaced.`],
      choices: ['Write', 'Do not write'],
    });
    if (answer !== 'Write') throw new Cancelled();
    const registers = await Registers.confirmed(job);
    job.progress('Reading the old program');
    const replaced = await fetchProgram(registers, program.number);
    if (replaced && samePrograms(replaced, program)) return 'unchanged';
    if (replaced) job.emit({ replaced } satisfies Replacing);
    await job.checkpoint({ dialect: registers.dialect });
    await replace(job, registers, program);
    return 'written';
  },
  async finish(job, input, checkpoint): Promise<string> {
    const program = input as Program;
    if (!checkpoint)
      return `Program ${program.number} was not written: it was cut off before anything changed. Write it again.`;
    const { dialect } = checkpoint as { dialect: Dialect };
    await requireDialect(job, dialect);
    await replace(job, new Registers(job, dialect), program);
    return `Program ${program.number} reads back as it was written.`;
  },
};

function isProgramNumber(number: unknown): boolean {
  return typeof number === 'number' && Number.isInteger(number) && number >= 0 && number <= LAST_PROGRAM;
}

async function requireIdle(job: AsconJob, number: number): Promise<void> {
  const block = `PRG${programmerOf(number)}`;
  const [runs, held, selected] = await job.read([`${block}.run`, `${block}.hold`, `${block}.NPGM`]);
  if ((runs || held) && selects(Number(selected), number))
    throw new Forbidden(`Program ${number} is running, so it is not rewritten. Stop it first`);
}

/** False where there is no such program or segment. */
async function select(registers: Registers, row: typeof PROGRAM, number: number): Promise<boolean> {
  const selecting = registers.write(row, number).then(() => true);
  return (await unlessAbsent(selecting, [NO_SUCH_PROGRAM])) ?? false;
}

async function fetchProgram(registers: Registers, number: number): Promise<Program | undefined> {
  if (!(await select(registers, PROGRAM, number))) return undefined;
  const rows = [PROGRAM, SEGMENT, ...[...HEADER_FIELDS, ...SEGMENT_FIELDS].map(([, row]) => row)];
  let program: HeldProgram | undefined;
  for (let index = 0; !program?.segments.at(-1)!.end && (await select(registers, SEGMENT, index)); index++) {
    const values = await registers.read(rows);
    if (values[0] !== number || values[1] !== index) throw new Error('Another master is using the transfer buffer');
    if (index === MOST_SEGMENTS || !values.every(Number.isFinite)) throw new Error(`Program ${number} is not valid`);
    const valueOf = (row: typeof PROGRAM): number => values[rows.indexOf(row)]!;
    program ??= { header: recordOf(HEADER_FIELDS, valueOf), segments: [] };
    program.segments.push(recordOf(SEGMENT_FIELDS, valueOf));
  }
  return program && projectForm(number, program);
}

async function replace(job: AsconJob, registers: Registers, program: Program): Promise<void> {
  const { number } = program;
  const { header, segments } = heldForm(program);
  const fill = <T extends Record<keyof T, number>>(fields: Fields<T>, values: T): Promise<void> =>
    registers.writeTogether(fields.map(([name, row]) => [row, values[name]]));
  await requireIdle(job, number);
  if (await select(registers, PROGRAM, number)) {
    await registers.write(COMMAND, COMMANDS.deleteProgram);
    await select(registers, PROGRAM, number);
  }
  // Had the unit not kept a number that it called unknown, the new program would land on another.
  const [kept] = await registers.read([PROGRAM]);
  if (kept !== number) throw new Error(`The unit did not take the program number: its buffer holds ${kept}`);
  await fill(HEADER_FIELDS, header);
  for (const [index, segment] of segments.entries()) {
    job.progress(`Writing segment ${index}`, index, segments.length);
    await fill(SEGMENT_FIELDS, segment);
    await registers.write(COMMAND, index === 0 ? COMMANDS.addProgram : COMMANDS.addSegment);
  }
  job.progress('Reading it back');
  const found = await fetchProgram(registers, number);
  if (!found || !samePrograms(found, program))
    throw new Error(`Program ${number} does not read back as it was written`);
}
