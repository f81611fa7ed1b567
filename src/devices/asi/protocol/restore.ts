import type { Job } from '../../../core/protocol';
import { MINUTE, SECOND } from '../../../core/time';
import type { AsiController } from '../model/controller';
import { readOutputs, type Output } from './outputs';
import type { Remote } from './remote';
import { OUTPUT_DISABLE } from './stages';

const RESTORE = 'Restore outputs';
const RESTORE_AND_RESET = 'Restore, and clear the lockouts';
const LEAVE = 'Leave them disabled';

const BETWEEN_LOOKS = 2 * SECOND;
const LONGEST_WAIT = 3 * MINUTE;

interface Consent {
  /** As they were when the user answered. */
  outputs: Output[];
  clearsLockouts: boolean;
}

const starts = ({ state }: Output): boolean => state === 'on' || state === 'unproved';
const isLockedOut = ({ state }: Output): boolean => state === 'locked out';

/**
 * Shows what will start, and asks. The program runs on meanwhile, so it asks again if more would start by the time of
 * the answer, or more have locked out. Gives nothing if the outputs are to stay disabled.
 */
export async function confirmRestore(
  job: Job<AsiController>,
  remote: Remote,
  canReset = false,
): Promise<Consent | undefined> {
  const markOf = (output: Output): string => `${isLockedOut(output)} ${output.name}`;
  const listed = (outputs: Output[]): Output[] => outputs.filter(({ state }) => state !== 'off');
  const shown = new Set<string>();
  let outputs = await readOutputs(job, remote);
  for (let isRepeated = false; ; isRepeated = true) {
    for (const output of listed(outputs)) shown.add(markOf(output));
    const answer = await job.ask({
      title: 'Restore the outputs?',
      text: `${isRepeated ? 'This has changed while the question was open. ' : ''}${forecast(outputs)}`,
      list: listed(outputs).map(describe),
      choices: canReset && outputs.some(isLockedOut) ? [RESTORE, RESTORE_AND_RESET, LEAVE] : [RESTORE, LEAVE],
    });
    if (answer === LEAVE) return undefined;
    job.progress('Checking what will start');
    outputs = await readOutputs(job, remote);
    if (listed(outputs).every((output) => shown.has(markOf(output))))
      return { outputs, clearsLockouts: answer === RESTORE_AND_RESET };
  }
}

function forecast(outputs: readonly Output[]): string {
  const starting = outputs.some(starts)
    ? 'These come on at once, at the value that the program asks for. Others may follow as it runs.'
    : 'No output will come on just now. The program may switch any of them on later.';
  return outputs.some(isLockedOut)
    ? `${starting} One that had no proof is locked out, and stays off until that is cleared.`
    : starting;
}

function describe(output: Output): string {
  if (isLockedOut(output)) return `${output.name}: locked out, and will not start`;
  return output.level ? `${output.name}, ${output.level}` : output.name;
}

/** Restores the outputs if the user agrees, and then gives a warning for each that did not start. Else it gives nothing. */
export async function restoreOutputs(job: Job<AsiController>, remote: Remote): Promise<string[] | undefined> {
  const consent = await confirmRestore(job, remote, true);
  if (!consent) return undefined;
  const { outputs, clearsLockouts } = consent;
  await job.write([{ point: OUTPUT_DISABLE, value: 0 }]);
  if (clearsLockouts) await job.write(outputs.filter(isLockedOut).map(({ proof }) => proof!.reset));

  const expected = outputs.filter(({ state, isSteady }) => isSteady && state !== 'off');
  if (expected.length === 0) return [];
  const tries = Math.max(...expected.map(({ proof }) => proof?.seconds ?? 0)) * SECOND;
  const deadline = job.now() + Math.min(tries + BETWEEN_LOOKS, LONGEST_WAIT);
  let waiting = expected;
  for (;;) {
    job.progress(`Waiting for ${waiting.map(({ name }) => name).join(', ')} to start`);
    await job.sleep(BETWEEN_LOOKS);
    const now = (await readOutputs(job, remote)).filter(({ name }) => expected.some((one) => one.name === name));
    waiting = now.filter(({ state }) => state === 'unproved');
    if (waiting.length === 0 || job.now() >= deadline) return now.flatMap(failureOf);
  }
}

function failureOf({ name, state }: Output): string[] {
  if (state === 'locked out')
    return [`${name} did not start: it is locked out for want of proof. Clear its verify alarm, in its Actions menu.`];
  if (state === 'unproved') return [`${name} has no proof yet, and may lock out.`];
  return state === 'off' ? [`${name} is off: the program no longer asks for it.`] : [];
}
