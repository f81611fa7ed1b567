import { ChevronDown } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import type { Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { Value } from '../../../core/value';
import { onlineMode } from '../../state/extensions';
import { isRunning, useMode } from '../../state/mode';
import { usePoint, type PointRef } from '../../state/points';
import { useSample } from '../../state/samples';
import { writePoint } from '../../state/simulation';
import { attempt } from '../../state/toasts';
import { Button } from '../inputs/Button';
import { Menu } from '../overlays/Menu';
import { ValueInput } from '../inputs/ValueInput';

/** Writes to the running device: the simulated one, or the real one by way of its prompt. Never to the project. */
export async function sendCommand(address: Address, value: Value): Promise<void> {
  if (useMode.getState() === 'log') throw new InputError('A log is shown, so nothing can be written');
  if (useMode.getState() === 'simulate') return writePoint(address, value);
  await onlineMode()?.command?.(address, value);
}

type CommandProps = PointRef &
  Pick<ComponentProps<typeof Button>, 'icon' | 'small' | 'variant' | 'disabled' | 'children'> & {
    /** Left out, a flag sends 1, a choice offers its choices, and a number is typed. */
    value?: Value;
  };

export function CommandButton(props: CommandProps): ReactNode {
  const { icon, small, variant, children, value } = props;
  const { address, point } = usePoint(props);
  const idle = !isRunning(useMode());
  const typed = value === undefined && point?.format.kind !== 'flag' && point?.format.kind !== 'choice';
  const sample = useSample(point && typed ? address : undefined);
  if (!point) return null;
  const { format } = point;
  const disabled = props.disabled || idle;
  const send = (sent: Value): Promise<void> => attempt(() => sendCommand(address, sent));
  if (typed)
    return (
      <ValueInput
        {...{ format, disabled }}
        label={point.label}
        value={sample?.quality === 'good' ? sample.value : undefined}
        onCommit={send}
      />
    );
  const title = idle ? 'This acts on a running controller, simulated or real' : point.help;
  const shared = { icon, small, variant, disabled, title };
  if (value !== undefined || format.kind !== 'choice')
    return (
      <Button {...shared} onClick={() => send(value ?? 1)}>
        <span className="truncate">{children ?? point.label}</span>
      </Button>
    );
  const trigger = (
    <Button {...shared}>
      <span className="truncate">{children ?? point.label}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu
      trigger={trigger}
      items={format.choices.map((choice) => ({ label: choice.label, run: () => send(choice.value) }))}
    />
  );
}
