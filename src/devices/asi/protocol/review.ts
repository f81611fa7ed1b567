import type { Download } from '../../../core/protocol';
import { sameLayout } from '../definitions/definition';
import { CODES, titleOf, type Code } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { doubtedNames } from '../model/select-evidence';
import { point as pointOf } from '../model/points';
import { programOf, setting } from '../model/settings';
import { isStatic } from '../model/stored';
import { misfitOf } from './attributes';
import { obstaclesOf } from './obstacles';
import { needsProof } from './outputs';
import type { Remote } from './remote';
import { isAllocation, isConnection, OUTPUT_DISABLE, PROTECT } from './stages';
import { isBlank, refusalOf } from './write';

const MOST_NAMED = 8;

interface Review {
  refusals: string[];
  warnings: string[];
  steps: string[];
}

/** `kept` is what the target took from the unit. */
export function review(download: Download<AsiController>, remote: Remote, kept: readonly string[]): Review {
  const { unit, target, changes } = download;
  const wipes = changes.some(isAllocation);
  const hasOutputs = !programOf(target).platform.isSinc;
  const proved = programOf(target).all().filter(needsProof);
  const dropped = programOf(unit)
    .all()
    .filter(({ used, object, index }) => used && index >= programOf(target).count(object.code));
  const warnings = [
    !remote.isSimulator &&
      obstaclesOf(target).length > 0 &&
      'The page “Ready to download?” has a remedy for each cause.',
    ...(changes.length > 0 ? kept : []),
    dropped.length > 0 && `The new allocation has no room for these, which are lost: ${titles(dropped)}.`,
    changes.length > 0 &&
      proved.length > 0 &&
      `These need proof, and may lock out while the outputs are disabled: ${titles(proved)}. You can clear that when you restore the outputs.`,
    ...doubtedNames(unit).map((doubt) => `A select code may have the wrong name for this unit. ${doubt}.`),
  ];
  const steps = [
    setting(unit, PROTECT) && 'Clear Protect System Object, for the time being',
    hasOutputs && 'Disable all outputs, which stops whatever they run',
    wipes && 'Write the new allocation, which wipes the unit. You then cycle its power.',
    wipes ? 'Write the whole program' : 'Write the settings that differ',
    hasOutputs && !setting(target, OUTPUT_DISABLE) && 'Show what will start, and ask before the outputs are restored',
    changes.some(isConnection) &&
      'Ask, and then change how the unit is reached: addresses, baud rates, ports and protection',
  ];
  const refusals = [
    ...CODES.slice(1).flatMap((code) => objectRefusals(code, download, remote)),
    ...(wipes ? unchangedRefusals(download, remote) : []),
  ];
  return { refusals, warnings: warnings.filter(isText), steps: steps.filter(isText) };
}

const isText = (line: unknown): line is string => typeof line === 'string';

function titles(instances: readonly { title: string }[]): string {
  const named = instances.slice(0, MOST_NAMED).map(({ title }) => title);
  return instances.length > MOST_NAMED
    ? `${named.join(', ')} and ${instances.length - MOST_NAMED} more`
    : named.join(', ');
}

/** The unit's allocation is the authority on sizes, also of an object of which it has no instance yet. */
function objectRefusals(code: Code, { unit, target, changes }: Download<AsiController>, remote: Remote): string[] {
  const [held, wanted] = [programOf(unit), programOf(target)];
  const [its, ours, object] = [remote.allocation.get(code), target.layouts?.[code], wanted.object(code)];
  if (!its || wanted.count(code) === 0) return [];
  if (!its.isSound) return [`The unit's firmware has no ${titleOf(code)} object`];
  if (ours && !sameLayout(its, ours)) return [`${titleOf(code)} has another layout in the unit than in the project`];
  const isWritten = object.fidelity === 'documented' || object.definition || target.objects?.[code];
  const misfit = isWritten && misfitOf(object, its);
  if (misfit) return [misfit];

  const misplaced = wanted.instances(code).flatMap((instance) =>
    Object.keys((ours && target.objects?.[code]?.[instance.index]?.attributes) || {})
      .filter((attribute) => !isStatic(instance, attribute))
      .map((attribute) => `${instance.title}: in the unit, attribute ${attribute} is not a setting`),
  );
  const isUnheld = changes.some(isAllocation) && unit.layouts?.[code] && !ours && !object.definition;
  const isLost = isUnheld && held.instances(code).some(({ used, index }) => used && index < wanted.count(code));
  return isLost
    ? [
        `The new allocation would wipe the unit's ${titleOf(code)} settings, which the project does not hold: upload the unit first`,
      ]
    : misplaced;
}

/** After a wipe, what does not differ now must be sent too. */
function unchangedRefusals({ target, changes, settings }: Download<AsiController>, remote: Remote): string[] {
  const changed = new Set(changes.map(({ point }) => point));
  return settings.flatMap((write) => {
    const reason = !changed.has(write.point) && !isBlank(write.value) && refusalOf(target, remote, write);
    return reason ? `${pointOf(target, write.point)!.name}: ${reason}` : [];
  });
}
