// Runs at random, for a rule that a search has not decided. They may break a rule, and never prove one.
import { DAY, HOUR, MINUTE, SECOND, type LocalTime } from '../../../core/time';
import type { Check, CompiledRule } from '../../../project/rules';
import { DWELL, type Lever } from '../model/field';
import type { Model } from '../model/model';
import type { Dice } from './dice';
import type { Action, Script } from './script';

const MOST_CHANGES = 12;
const MOST_PULSES = 150;
const TRIES_TO_FIT = 20;

/** Each has a past, then brings about one of the rule's conditions as far as that names inputs, and keeps to it. */
export function* randomScripts(
  model: Model,
  rule: CompiledRule,
  start: LocalTime,
  dice: Dice,
): Generator<Script, void> {
  const levers = [...model.field.levers.values()];
  const timers = model.machine.clocks.flatMap(({ kind, most }) => (kind === 'timer' ? most + DWELL : []));
  const hasSchedules = model.schedules.registers.size > 0;
  for (;;) {
    const long = dice.pick([30 * SECOND, 5 * MINUTE, ...timers]);
    const walk = new Walk(dice, [DWELL, DWELL, 5 * SECOND, long, rule.within + DWELL]);
    walk.roam(levers);
    const when = dice.pick(rule.when);
    const excuses = rule.unless.flatMap((condition) => condition.slice(0, 1));
    walk.arrange(levers, when, excuses);
    walk.pause(dice.pick([0, Math.max(rule.within, rule.after - walk.time)]));
    walk.roam(levers.filter(({ address }) => ![...when, ...excuses].some((check) => check.address === address)));
    const later = hasSchedules ? dice.whole(0, (7 * DAY) / HOUR) * HOUR : 0;
    yield { start: start + later, actions: walk.actions, end: Math.max(walk.time + rule.within, rule.after) + long };
  }
}

class Walk {
  readonly actions: Action[] = [];
  time = 0;
  private readonly settings = new Map<Lever, number>();

  constructor(
    private readonly dice: Dice,
    private readonly pauses: readonly number[],
  ) {}

  pause(time: number): void {
    this.time += time;
  }

  roam(levers: readonly Lever[]): void {
    const { dice } = this;
    for (let left = levers.length > 0 ? dice.whole(0, MOST_CHANGES) : 0; left > 0; left--) {
      const [one, manner] = [dice.pick(levers), dice.whole(1, 20)];
      const moved = manner <= 4 ? levers.filter(() => dice.whole(0, 1) === 1) : [one];
      if (manner === 20) this.pulse(one);
      else for (const lever of moved) this.move(lever, this.anySetting(lever));
      this.pause(dice.pick(this.pauses));
    }
  }

  /** Moves the levers that these checks name, so that the first all hold and the others do not. */
  arrange(levers: readonly Lever[], wanted: readonly Check[], unwanted: readonly Check[]): void {
    for (const lever of levers) {
      const ofLever = (checks: readonly Check[]): Check[] => checks.filter(({ address }) => address === lever.address);
      const fits = (setting: number): boolean =>
        ofLever(wanted).every(({ holds }) => holds(lever.valueOf(setting))) &&
        !ofLever(unwanted).some(({ holds }) => holds(lever.valueOf(setting)));
      if (fits(this.settingOf(lever))) continue;
      const setting = Array.from({ length: TRIES_TO_FIT }, () => this.dice.whole(...lever.range)).find(fits);
      if (setting !== undefined) this.move(lever, setting);
    }
    this.pause(DWELL);
  }

  /** For what counts. */
  private pulse(lever: Lever): void {
    const ends = [this.anySetting(lever), this.settingOf(lever)];
    for (let left = this.dice.whole(1, MOST_PULSES); left > 0; left--)
      for (const setting of ends) {
        this.move(lever, setting);
        this.pause(DWELL);
      }
  }

  /** What has left its first state mostly goes back to it, as buttons, alarms and power do. */
  private anySetting(lever: Lever): number {
    const { dice } = this;
    const { range, initial, edges } = lever;
    if (range[1] - range[0] > 3) return dice.pick([dice.pick([...range, ...edges]), dice.whole(...range)]);
    if (this.settingOf(lever) !== initial && dice.whole(1, 4) > 1) return initial;
    const other = dice.whole(range[0], range[1] - 1);
    return other < this.settingOf(lever) ? other : other + 1;
  }

  private settingOf(lever: Lever): number {
    return this.settings.get(lever) ?? lever.initial;
  }

  private move(lever: Lever, setting: number): void {
    this.settings.set(lever, setting);
    this.actions.push({ time: this.time, how: lever.how, address: lever.address, value: lever.valueOf(setting) });
  }
}
