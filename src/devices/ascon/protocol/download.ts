// A whole configuration, between the two writes to register 651 (5.8, 5.9).
import { Cancelled, Forbidden, NoReply, Refused } from '../../../core/link-errors';
import type { Procedure } from '../../../core/protocol';
import { digestOf } from '../model/configuration';
import type { AsconController, Dialect, KeptFile } from '../model/controller';
import { rowOf } from '../model/rows';
import { parseS19 } from '../exchange/s19';
import { afterRestart, Registers, type AsconJob } from './registers';
import { requireDialect } from './survey';

const DOWNLOAD = rowOf('CONFIG.download');
/** The listing waits this long after each write to register 651. */
const SETTLES = 100;
const BETWEEN_TRIES = 100;
/** The user is asked whether to go on after so many tries with no reply, or so many refusals. */
const TRIES = { unanswered: 30, refused: 3 };

/** Its input is the file, which is kept with the record, so that a cut download ends with the file that it began with. */
export const downloadS19: Procedure<AsconController> = {
  title: 'Download the configuration',
  kind: 'unbroken',
  needsBackup: true,
  refusals(_, input) {
    if (!Array.isArray((input as KeptFile | undefined)?.lines)) return ['There is no S19 file to download'];
    const { name, lines } = input as KeptFile;
    return parseS19(lines).findings.map(({ span, message }) => `${name}, line ${span!.line}: ${message}`);
  },
  async run(job, input): Promise<string> {
    const file = input as KeptFile;
    const { dialect } = await Registers.confirmed(job);
    if (dialect.swapFloat)
      throw new Forbidden('The manual does not say how Sw. Float acts on a download. Set it to No at the unit first');
    const answer = await job.ask({
      title: `Download ${file.name}?`,
      text: 'This replaces the unit’s whole control strategy. Once begun, it must not be broken off.',
      list: [
        'Control stops meanwhile: make the process safe first.',
        'The backup holds the parameters and what can be read of the old configuration. Only the old S19 file can put that configuration back.',
        'The backup has no setpoint programs. Read those first, if the project lacks them.',
      ],
      choices: ['Download', 'Do not download'],
    });
    if (answer !== 'Download') throw new Cancelled();
    await job.checkpoint(dialect);
    return send(job, new Registers(job, dialect), file);
  },
  // The unit may have lost its power, and with it the records that it had taken, so this starts from the first.
  async finish(job, input, checkpoint): Promise<string> {
    const file = input as KeptFile;
    if (!checkpoint)
      return `${file.name} was not downloaded: it was cut off before anything changed. Download it again.`;
    const dialect = checkpoint as Dialect;
    await requireDialect(job, dialect).catch((error: unknown) => {
      // A unit in the middle of a download may not answer a survey.
      if (!(error instanceof NoReply || error instanceof Refused)) throw error;
    });
    const netlist = await send(job, new Registers(job, dialect), file);
    return `${file.name} is downloaded, and the unit’s netlist reads back as ${netlist}.`;
  },
};

/** Gives the digest of the netlist that the unit then has. */
async function send(job: AsconJob, registers: Registers, { lines }: KeptFile): Promise<string> {
  const { transfers, database } = parseS19(lines);
  await untilTaken(job, 'The start of the download', () => registers.write(DOWNLOAD, 0));
  await job.sleep(SETTLES);
  for (const [done, { line, jbus, words }] of transfers.entries()) {
    job.progress(`Sending line ${line}`, done, transfers.length);
    await untilTaken(job, `Line ${line}`, () => registers.writeWords(jbus, words));
  }
  await untilTaken(job, 'The end of the download', () => registers.write(DOWNLOAD, 1));
  await job.sleep(SETTLES);
  job.progress('Reading the netlist back');
  const netlist = digestOf(await afterRestart(job, () => registers.readList('netlist')));
  if (netlist !== digestOf(database.netlist)) throw new Error('The netlist does not read back as it was sent');
  return netlist;
}

/** Control is halted meanwhile, so a write is repeated until the unit takes it, as the listing does. Twice does no harm. */
async function untilTaken(job: AsconJob, what: string, write: () => Promise<void>): Promise<void> {
  for (let tries = 1; ; tries++)
    try {
      return await write();
    } catch (error) {
      if (!(error instanceof NoReply || error instanceof Refused)) throw error;
      const problem = `${what} was not taken in ${tries} tries: ${error.message}`;
      const asksEvery = error instanceof Refused ? TRIES.refused : TRIES.unanswered;
      if (tries % asksEvery === 0 && !(await keepsTrying(job, problem))) throw new Error(problem, { cause: error });
      job.progress(`${what}: ${error.message}. Sending it again`);
      await job.sleep(BETWEEN_TRIES);
    }
}

async function keepsTrying(job: AsconJob, problem: string): Promise<boolean> {
  const answer = await job.ask({
    title: 'The unit does not take the download',
    text: `${problem}. Check its power and the wiring.`,
    list: ['If you stop, the unit does not control until the download has been finished.'],
    choices: ['Stop', 'Keep trying'],
  });
  return answer === 'Keep trying';
}
