import { formatWithUnits } from '../../../core/format';
import type { Job } from '../../../core/protocol';
import type { AsiController } from '../controller';
import { terminalAddress } from '../address';
import { outputRows, pairLeader, typeOf } from '../objects/binary-output-rows';
import { programOf } from '../settings';

const RESTORE = 'Restore outputs';

/** Shows what will start, as the unit's own attributes say now, and asks. */
export async function confirmRestore(job: Job<AsiController>): Promise<boolean> {
  const starting = [...(await relaysWanted(job)), ...(await voltagesWanted(job))];
  const answer = await job.ask({
    title: 'Restore the outputs?',
    text:
      starting.length > 0
        ? 'These come on at once, at the value that the program asks for. Others may follow as it runs.'
        : 'The program asks for no output just now. Any may come on as it runs.',
    list: starting,
    choices: [RESTORE, 'Leave them disabled'],
  });
  return answer === RESTORE;
}

async function relaysWanted(job: Job<AsiController>): Promise<string[]> {
  const memory = programOf(job.controller);
  const relays = memory.instances('OUT').slice(0, memory.platform.model.relays);
  const reversing = [outputRows.reversed, outputRows.earlyReversed];
  const wanted: string[] = [];
  for (const instance of relays) {
    const reversed = reversing.find((row) => instance.has(row));
    const rows = [outputRows.value, outputRows.type, ...(reversed ? [reversed] : [])];
    const [on, type, inverted] = await job.read(rows.map((row) => instance.addressOf(row)));
    const energised = Boolean(on) !== Boolean(inverted && type && !pairLeader(instance) && !typeOf(instance).partner);
    if (energised) wanted.push(`${terminalAddress('BO', instance.index)}: ${instance.title}`);
  }
  return wanted;
}

/** Attribute 0 is all that is known of Analog Output. */
async function voltagesWanted(job: Job<AsiController>): Promise<string[]> {
  const outputs = programOf(job.controller).instances('ANO');
  const counts = await job.read(outputs.map(({ address }) => `${address}-00-LB_ONLY`));
  const volts = { kind: 'number', scale: 10 / 255, decimals: 1, units: 'V' } as const;
  return outputs.flatMap(({ index, title }) =>
    counts[index] ? [`${terminalAddress('AO', index)}: ${title}, ${formatWithUnits(counts[index], volts)}`] : [],
  );
}
