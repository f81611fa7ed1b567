import { formatWithUnits } from '../../../core/format';
import type { Job } from '../../../core/protocol';
import { terminalAddress } from '../model/address';
import { blockAddress, CODES, type Code } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { Memory } from '../sim/memory';
import { VOLTS } from '../objects/analog-output';
import { outputRows as R } from '../objects/binary-output/rows';
import { REVERSED, wiringOf } from '../objects/binary-output/relay';
import { programOf } from '../model/settings';
import { must, type Remote } from './remote';

const RESTORE = 'Restore outputs';

/** Shows what will start, by the unit's own attributes and not the project's, and asks. */
export async function confirmRestore(job: Job<AsiController>, remote: Remote): Promise<boolean> {
  const starting = [...(await relaysWanted(job, remote)), ...(await voltagesWanted(job, remote))];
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

function titleOf({ controller }: Job<AsiController>, code: Code, index: number): string {
  return programOf(controller).instance(code, index)?.title ?? blockAddress(code, index);
}

async function relaysWanted(job: Job<AsiController>, remote: Remote): Promise<string[]> {
  const { model, firmware } = job.controller;
  const held = new Memory({ id: '', model, firmware });
  const { count } = await remote.allocated(job, 'OUT');
  const attributes = [R.value, R.type, R.earlyReversed, R.reversed].map(({ attribute }) => attribute);
  const wanted: string[] = [];
  for (const instance of held.instances('OUT').slice(0, Math.min(count, held.platform.model.relays))) {
    const { index, object, base } = instance;
    const found = await remote.fetch(job, { size: 2, object: object.number, index }, attributes, object.layout.dynamic);
    for (const [attribute, value] of found) held.view.setUint16(base + 2 * attribute, must(value) ?? 0, true);
    if (instance.is(R.value) !== (wiringOf(instance) === REVERSED))
      wanted.push(`${terminalAddress('BO', index)}: ${titleOf(job, 'OUT', index)}`);
  }
  return wanted;
}

/** Attribute 0 is all that is known of Analog Output. */
async function voltagesWanted(job: Job<AsiController>, remote: Remote): Promise<string[]> {
  const { count, size } = await remote.allocated(job, 'ANO');
  const wanted: string[] = [];
  for (let index = 0; index < count; index++) {
    const level = ((await remote.attribute(job, { size, object: CODES.indexOf('ANO'), index }, 0)) ?? 0) & 0xff;
    if (level > 0)
      wanted.push(`${terminalAddress('AO', index)}: ${titleOf(job, 'ANO', index)}, ${formatWithUnits(level, VOLTS)}`);
  }
  return wanted;
}
