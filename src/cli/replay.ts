import { createReadStream } from 'node:fs';
import { InputError } from '../core/errors';
import { formatWithUnits } from '../core/format';
import { formatLocalTime } from '../core/time';
import { LogError, readLog } from '../logs/csv/read';
import { requirePoint } from '../project/points';
import type { Project } from '../project/project';
import { replay as replayLog } from '../studies/replay/replay';
import type { Disagreement, ReplayResult } from '../studies/replay/result';
import { formatLength, judgedOf, missingInputs, percent, summaryOf, whyUnjudged } from '../studies/replay/words';
import { causeOf, EXIT, findingLine, oneLine, readProject, Stop, type ExitCode } from './files';

export async function replay(file: string, logFile: string, { tolerance }: { tolerance: number }): Promise<ExitCode> {
  const { project } = await readProject(file);
  let result: ReplayResult;
  try {
    const log = await readLog(bytesOf(logFile), project);
    result = await replayLog(project, log, { tolerance });
    for (const warning of log.warnings) console.error(findingLine(logFile, warning, warning.span));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const at = error instanceof LogError ? error.span : undefined;
    throw new Stop(findingLine(logFile, { severity: 'error', message: error.message }, at), EXIT.failed);
  }
  for (const note of notesOn(result)) console.error(oneLine(note));
  for (const disagreement of result.disagreements) console.log(oneLine(lineOf(project, disagreement)));
  console.log(summaryOf(result));
  return result.count > 0 ? EXIT.failed : EXIT.ok;
}

async function* bytesOf(file: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(file, { highWaterMark: 2 ** 18 });
  } catch (error) {
    throw new Stop(`${file}: cannot be read: ${causeOf(error)}`, EXIT.wrongCall);
  }
}

function lineOf(project: Project, { address, clock, from, to, logged, simulated }: Disagreement): string {
  const { format, name } = requirePoint(project, address).point;
  const values = `logged ${formatWithUnits(logged, format)}, simulated ${formatWithUnits(simulated, format)}`;
  const time = formatLocalTime(clock).slice(0, 19).replace('T', ' ');
  return `${time} ${address}: ${values}, for ${formatLength(to - from)}: ${name}`;
}

function notesOn(result: ReplayResult): string[] {
  const { leftOut, refused, scores, count, disagreements } = result;
  return [
    ...leftOut.map(({ address, reason }) => `${address} is left out: ${reason}`),
    ...refused.map(({ address, reason }) => `${address} has values that count as gaps: ${reason}`),
    ...missingInputs(result).map(
      ({ input, points }) => `${input} is missing from the log. Not judged where it matters: ${points.join(', ')}`,
    ),
    ...scores.map((score) => {
      const [judged, why] = [judgedOf(score), whyUnjudged(score)];
      const shares = `${percent(judged, score.logged)} judged, ${percent(score.agreed, judged)} of that agreed`;
      return `${score.address}: ${judged > 0 ? shares : 'not judged'}${why ? `. ${why}` : ''}`;
    }),
    ...(count > disagreements.length ? [`Only the first ${disagreements.length} disagreements are listed`] : []),
  ];
}
