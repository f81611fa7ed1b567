import type { ReactNode } from 'react';
import { formatValue, formatWithUnits, namedValues, unitsOf, type Format } from '../../../core/format';
import type { Value } from '../../../core/value';
import { Checkbox, Select, Switch, TextInput } from './inputs';
import { commitTyped } from './typed';

interface ValueInputProps {
  format: Format;
  /** Raw. */
  value: Value | undefined;
  onCommit(value: Value): unknown;
  label?: string;
  disabled?: boolean;
  secret?: boolean;
}

/** Any other flag is a choice between two things, such as Direct and Reverse, of which neither is "on". */
const SWITCHED = /^(on|yes|enabled|set|true|active)$/i;

/** The input that suits a format, in engineering units. */
export function ValueInput({ format, value, onCommit, secret, ...rest }: ValueInputProps): ReactNode {
  const text = value === undefined ? '' : formatValue(value, format);
  // A switch has no position for a value that is not known.
  if (format.kind === 'flag' && value !== undefined && SWITCHED.test(format.on ?? 'On'))
    return (
      <Switch {...rest} checked={!!value} onChange={(on) => onCommit(Number(on))}>
        <span aria-hidden>{text}</span>
      </Switch>
    );
  if (format.kind === 'choice' || format.kind === 'flag') {
    const chosen = format.kind === 'flag' && value !== undefined ? Number(!!value) : value;
    return <Select {...rest} value={chosen} options={namedValues(format)} placeholder={text} onChange={onCommit} />;
  }
  if (format.kind === 'bits' && format.names)
    return <Bits {...rest} names={format.names} value={Number(value ?? 0)} onCommit={onCommit} />;
  const names = namedValues(format).map(({ label }) => label);
  return (
    <TextInput
      {...rest}
      value={text}
      type={secret ? 'password' : undefined}
      units={value === undefined || formatWithUnits(value, format) !== text ? unitsOf(format) : undefined}
      suggestions={names.length > 0 ? names : undefined}
      onCommit={(typed) => commitTyped(typed, format, onCommit)}
    />
  );
}

interface BitsProps extends Pick<ValueInputProps, 'onCommit' | 'label' | 'disabled'> {
  names: readonly string[];
  value: number;
}

function Bits({ names, value, onCommit, label, disabled }: BitsProps): ReactNode {
  return (
    <div className="bits" role="group" aria-label={label}>
      {names.map(
        (name, bit) =>
          name && (
            <Checkbox
              key={bit}
              label={name}
              disabled={disabled}
              checked={((value >>> bit) & 1) === 1}
              onChange={() => onCommit((value ^ (1 << bit)) >>> 0)}
            >
              {name}
            </Checkbox>
          ),
      )}
    </div>
  );
}
