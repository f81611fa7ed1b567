// Runs at random, for a rule that depends on what the model leaves open. They may break a rule, and never prove one.
import { DAY, HOUR, MINUTE, SECOND, type LocalTime } from '../../../core/time';
import type { CompiledRule } from '../../../project/rules';
import { DWELL } from '../model/field';
import type { Model } from '../model/model';
import type { Dice } from './dice';
import type { Action, Script } from './script';

const PAUSES = [DWELL, DWELL, 5 * SECOND, 30 * SECOND, 5 * MINUTE];

export function* randomScripts(
  model: Model,
  rule: CompiledRule,
  start: LocalTime,
  dice: Dice,
): Generator<Script, void> {
  const levers = [...model.field.levers.values()];
  const hasSchedules = model.schedules.registers.size > 0;
  for (;;) {
    const actions: Action[] = [];
    let time = 0;
    for (let rounds = dice.whole(1, 6); rounds > 0; rounds--) {
      const share = dice.pick([2, 5]);
      for (const { how, address, range, valueOf } of levers.filter(() => dice.whole(1, share) === 1))
        actions.push({
          time,
          how,
          address,
          value: valueOf(dice.pick([...range, dice.whole(...range), dice.whole(...range)])),
        });
      time += dice.pick([...PAUSES, rule.within + DWELL]);
    }
    const later = hasSchedules ? dice.whole(0, (7 * DAY) / HOUR) * HOUR : 0;
    yield { start: start + later, actions, end: Math.max(time + rule.within, rule.after) + dice.pick(PAUSES) };
  }
}
