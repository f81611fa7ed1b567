// Runs at random, for a rule that a search has not decided. They may break a rule, and never prove one.
import { DAY, HOUR, MINUTE, SECOND, type LocalTime } from '../../../core/time';
import type { Check, CompiledRule } from '../../../project/rules';
import { DWELL, type FieldControl } from '../model/field';
import type { Model } from '../model/model';
import type { Action, Script } from './script';
import type { SeededRandom } from './seeded-random';

const MOST_CHANGES = 12;
const MOST_PULSES = 150;
const TRIES_TO_FIT = 20;

/** Each has a past, then brings about one of the rule's conditions as far as that names inputs, and keeps to it. */
export function* randomScripts(
  model: Model,
  rule: CompiledRule,
  start: LocalTime,
  random: SeededRandom,
): Generator<Script, void> {
  const controls = [...model.field.controls.values()];
  const timers = model.machine.clocks.flatMap(({ kind, most }) => (kind === 'timer' ? most + DWELL : []));
  const hasSchedules = model.schedules.registers.size > 0;
  for (;;) {
    const long = random.pick([30 * SECOND, 5 * MINUTE, ...timers]);
    const walk = new Walk(random, [DWELL, DWELL, 5 * SECOND, long, rule.within + DWELL]);
    walk.roam(controls);
    const when = random.pick(rule.when);
    const excuses = rule.unless.flatMap((condition) => condition.slice(0, 1));
    walk.arrange(controls, when, excuses);
    walk.pause(random.pick([0, Math.max(rule.within, rule.after - walk.time)]));
    walk.roam(controls.filter(({ address }) => ![...when, ...excuses].some((check) => check.address === address)));
    const later = hasSchedules ? random.whole(0, (7 * DAY) / HOUR) * HOUR : 0;
    yield { start: start + later, actions: walk.actions, end: Math.max(walk.time + rule.within, rule.after) + long };
  }
}

class Walk {
  readonly actions: Action[] = [];
  time = 0;
  private readonly settings = new Map<FieldControl, number>();

  constructor(
    private readonly random: SeededRandom,
    private readonly pauses: readonly number[],
  ) {}

  pause(time: number): void {
    this.time += time;
  }

  roam(controls: readonly FieldControl[]): void {
    const { random } = this;
    for (let left = controls.length > 0 ? random.whole(0, MOST_CHANGES) : 0; left > 0; left--) {
      const [one, manner] = [random.pick(controls), random.whole(1, 20)];
      const moved = manner <= 4 ? controls.filter(() => random.whole(0, 1) === 1) : [one];
      if (manner === 20) this.pulse(one);
      else for (const control of moved) this.move(control, this.anySetting(control));
      this.pause(random.pick(this.pauses));
    }
  }

  /** Works the controls that these checks name, so that the first all hold and the others do not. */
  arrange(controls: readonly FieldControl[], wanted: readonly Check[], unwanted: readonly Check[]): void {
    for (const control of controls) {
      const ofControl = (checks: readonly Check[]): Check[] =>
        checks.filter(({ address }) => address === control.address);
      const fits = (setting: number): boolean =>
        ofControl(wanted).every(({ holds }) => holds(control.valueOf(setting))) &&
        !ofControl(unwanted).some(({ holds }) => holds(control.valueOf(setting)));
      if (fits(this.settingOf(control))) continue;
      const setting = Array.from({ length: TRIES_TO_FIT }, () => this.random.whole(...control.range)).find(fits);
      if (setting !== undefined) this.move(control, setting);
    }
    this.pause(DWELL);
  }

  /** For what counts. */
  private pulse(control: FieldControl): void {
    const ends = [this.anySetting(control), this.settingOf(control)];
    for (let left = this.random.whole(1, MOST_PULSES); left > 0; left--)
      for (const setting of ends) {
        this.move(control, setting);
        this.pause(DWELL);
      }
  }

  /** What has left its first state mostly goes back to it, as buttons, alarms and power do. */
  private anySetting(control: FieldControl): number {
    const { random } = this;
    const { range, initial, edges } = control;
    if (range[1] - range[0] > 3) return random.pick([random.pick([...range, ...edges]), random.whole(...range)]);
    if (this.settingOf(control) !== initial && random.whole(1, 4) > 1) return initial;
    const other = random.whole(range[0], range[1] - 1);
    return other < this.settingOf(control) ? other : other + 1;
  }

  private settingOf(control: FieldControl): number {
    return this.settings.get(control) ?? control.initial;
  }

  private move(control: FieldControl, setting: number): void {
    this.settings.set(control, setting);
    this.actions.push({ time: this.time, how: control.how, address: control.address, value: control.valueOf(setting) });
  }
}
