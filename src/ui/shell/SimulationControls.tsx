import { CalendarClock, ChevronDown, Pause, Play, RotateCcw, StepForward, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatClock, formatLocalTime, HOUR, MINUTE, parseLocalTime, SECOND } from '../../core/time';
import type { Speed } from '../../worker/simulation';
import { askText } from '../controls/overlays/askText';
import { Button, IconButton, Segmented } from '../controls/inputs/Button';
import { Menu } from '../controls/overlays/Menu';
import { currentActions, runAction, useActions, type Action } from '../state/actions';
import { intervene, releasePoint, simulation, useSimulation } from '../state/simulation';
import { restartSimulation } from '../state/switchMode';
import { attempt } from '../state/toasts';

const SPEEDS: { value: Speed; label: string }[] = [
  { value: 1, label: '1×' },
  { value: 10, label: '10×' },
  { value: 60, label: '60×' },
  { value: 600, label: '600×' },
  { value: 'max', label: 'Max' },
];

const STEPS = { 'a second': SECOND, 'a minute': MINUTE, 'an hour': HOUR };

export function SimulationControls(): ReactNode {
  const running = useSimulation(({ status }) => status?.running ?? true);
  const speed = useSimulation(({ status }) => status?.speed);
  const toggle = running
    ? { label: 'Pause', icon: Pause, keys: 'F8', run: () => simulation().pause() }
    : { label: 'Run', icon: Play, keys: 'F8', run: () => simulation().play() };
  const step = { label: 'Step', icon: StepForward, keys: 'F9', run: () => simulation().step() };
  useActions(() => [toggle, step, ...speedActions(), ...clockActions()]);
  const clock = (
    <Button variant="quiet" className="clock" title="The site's clock">
      <Clock />
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <div className="transport row" role="group" aria-label="Simulation">
      {[toggle, step].map((action) => (
        <IconButton
          key={action.keys}
          variant={undefined}
          icon={action.icon}
          label={action.label}
          title={`${action.label} (${action.keys})`}
          onClick={() => runAction(action)}
        />
      ))}
      <Segmented
        label="Speed"
        value={speed}
        options={SPEEDS}
        onChange={(chosen) => attempt(() => simulation().play(chosen))}
      />
      <Menu trigger={clock} items={() => currentActions().filter(({ menu }) => menu === 'simulation')} />
    </div>
  );
}

function Clock(): ReactNode {
  const text = useSimulation(({ status }) => status && formatClock(status.clock));
  return <span role="timer">{text ?? 'Starting…'}</span>;
}

function speedActions(): Action[] {
  return SPEEDS.map(({ value, label }) => ({
    label: value === 'max' ? 'Run at maximum speed' : `Run at ${label}`,
    run: () => simulation().play(value),
  }));
}

function clockActions(): Action[] {
  const actions: Action[] = [
    { label: 'Set the date and time…', icon: CalendarClock, run: askForClock },
    ...Object.entries(STEPS).map(([name, length]) => ({
      label: `Step ${name}`,
      icon: StepForward,
      run: () => simulation().step(length),
    })),
    { label: 'Release every force', icon: Undo2, enabled: () => forcedAddresses().length > 0, run: releaseAll },
    { label: 'Start again from power-up', icon: RotateCcw, run: restartSimulation },
  ];
  return actions.map((action) => ({ ...action, menu: 'simulation' }));
}

function forcedAddresses(): string[] {
  return Object.keys(useSimulation.getState().status?.forces ?? {});
}

export async function releaseAll(): Promise<void> {
  await Promise.all(forcedAddresses().map(releasePoint));
}

function askForClock(): Promise<void> {
  return askText({
    title: 'Set the date and time',
    label: "The site's clock",
    action: 'Set',
    initial: formatLocalTime(useSimulation.getState().status?.clock ?? 0)
      .slice(0, 19)
      .replace('T', ' '),
    hint: 'The clock jumps there. The time in between is not simulated.',
    accept: (text) => intervene({ kind: 'clock', clock: parseLocalTime(text) }),
  });
}
