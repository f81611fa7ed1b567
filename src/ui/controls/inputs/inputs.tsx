import { createContext, useContext, useId, useState, type ComponentProps, type ReactNode } from 'react';
import { messageOf } from '../../../core/errors';
import { formatValue, type NumberFormat } from '../../../core/format';
import { attempt } from '../../state/toasts';
import { keepInView } from '../keepInView';
import { commitTyped } from './typed';
import './inputs.css';

const RowLabel = createContext<string | undefined>(undefined);

/** An input's accessible name: its own `label`, or that of the row around it. */
export function useLabel(label: string | undefined): { 'aria-label'?: string; 'aria-labelledby'?: string } {
  const row = useContext(RowLabel);
  return label === undefined ? { 'aria-labelledby': row } : { 'aria-label': label };
}

interface FormRowProps extends ComponentProps<'div'> {
  label: string;
  /** Between the label and the input. */
  aside?: ReactNode;
  /** Under the row. */
  hint?: ReactNode;
}

/** A label at the left, and its input at the right. */
export function FormRow({ label, aside, hint, children, ...rest }: FormRowProps): ReactNode {
  const id = useId();
  return (
    <div className="form-row" {...rest}>
      <div className="form-label">
        <span id={id}>{label}</span>
        {aside}
      </div>
      <div className="form-control">
        <RowLabel value={id}>{children}</RowLabel>
      </div>
      {hint && <div className="form-hint">{hint}</div>}
    </div>
  );
}

interface InputProps {
  /** Needed outside a `FormRow`. It is not shown. */
  label?: string;
  disabled?: boolean;
}

interface TextInputProps extends InputProps {
  value: string;
  /** On Enter or blur, if the text was changed. What it throws is shown at the field, and the text stays. */
  onCommit(text: string): unknown;
  units?: string;
  placeholder?: string;
  multiline?: boolean;
  type?: 'password' | 'date' | 'time' | 'datetime-local';
  /** Offered while typing. */
  suggestions?: readonly string[];
}

/** What is typed is kept apart from `value` until it is committed, so no update can disturb it. */
export function TextInput(props: TextInputProps): ReactNode {
  const { value, onCommit, units, multiline, label, suggestions, ...rest } = props;
  const [draft, setDraft] = useState<string>();
  const [error, setError] = useState<string>();
  const id = useId();
  const Input = multiline ? 'textarea' : 'input';

  function settle(input: HTMLInputElement | HTMLTextAreaElement, problem?: string): void {
    // This also keeps a dialog from being submitted over a refused value.
    input.setCustomValidity(problem ?? '');
    setError(problem);
  }

  function commit(input: HTMLInputElement | HTMLTextAreaElement): void {
    if (draft === undefined) return;
    try {
      const result = onCommit(draft);
      void attempt(() => result);
      setDraft(undefined);
      settle(input);
    } catch (thrown) {
      settle(input, messageOf(thrown));
    }
  }

  return (
    <div className="input-box">
      <div
        className="input"
        data-invalid={error !== undefined}
        data-multiline={multiline}
        onClick={({ currentTarget }) => currentTarget.querySelector('input')?.focus()}
      >
        <Input
          {...rest}
          {...useLabel(label)}
          value={draft ?? value}
          list={suggestions && `${id}list`}
          autoComplete="off"
          spellCheck={multiline ?? false}
          aria-invalid={error !== undefined}
          aria-describedby={error && id}
          data-settled={draft === undefined || undefined}
          data-keeps-escape={draft !== undefined || undefined}
          onFocus={({ currentTarget }) => multiline || currentTarget.select()}
          onChange={({ currentTarget }) => {
            setDraft(currentTarget.value);
            settle(currentTarget);
          }}
          onBlur={({ currentTarget }) => commit(currentTarget)}
          onKeyDown={(event) => {
            if (event.key === 'Enter' && (!multiline || event.ctrlKey)) commit(event.currentTarget);
            if (event.key !== 'Escape') return;
            setDraft(undefined);
            settle(event.currentTarget);
          }}
        />
        {units && <span className="input-units">{units}</span>}
      </div>
      {suggestions && (
        <datalist id={`${id}list`}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
      {error && (
        <div id={id} className="input-error" role="alert" ref={keepInView}>
          {error}
        </div>
      )}
    </div>
  );
}

interface NumberInputProps extends InputProps, Omit<NumberFormat, 'kind'> {
  value: number | undefined;
  onCommit(value: number): unknown;
  /** Allows an empty field. */
  onClear?(): void;
  placeholder?: string;
}

/** Whole numbers, unless it is `real` or has a `scale`. */
export function NumberInput(props: NumberInputProps): ReactNode {
  const { value, onCommit, onClear, label, disabled, placeholder, ...rest } = props;
  const format: NumberFormat = { kind: 'number', ...rest };
  return (
    <TextInput
      {...{ label, disabled, placeholder }}
      units={format.units}
      value={value === undefined ? '' : formatValue(value, format)}
      onCommit={(text) =>
        onClear && !text.trim() ? onClear() : commitTyped(text, format, (raw) => onCommit(Number(raw)))
      }
    />
  );
}

interface SelectProps<T> extends InputProps {
  value: T | undefined;
  options: readonly { value: T; label: string; disabled?: boolean }[];
  onChange(value: T): unknown;
  /** Shown while the value is none of the options. */
  placeholder?: string;
}

export function Select<T>({ value, options, onChange, placeholder, label, disabled }: SelectProps<T>): ReactNode {
  const chosen = options.findIndex((option) => option.value === value);
  return (
    <select
      className="input"
      {...useLabel(label)}
      disabled={disabled}
      value={chosen}
      onChange={({ target }) => {
        const option = options[Number(target.value)];
        if (option) void attempt(() => onChange(option.value));
      }}
    >
      {chosen < 0 && <option value={-1}>{placeholder ?? String(value ?? '')}</option>}
      {options.map((option, index) => (
        <option key={index} value={index} disabled={option.disabled}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

interface ToggleProps extends InputProps {
  checked: boolean;
  onChange(checked: boolean): unknown;
  /** Shown beside it. */
  children?: ReactNode;
}

function Toggle({ checked, onChange, label, disabled, children, role }: ToggleProps & { role?: 'switch' }): ReactNode {
  return (
    <label className="toggle">
      <input
        type="checkbox"
        {...{ role, checked, disabled }}
        {...useLabel(label)}
        onChange={({ target }) => void attempt(() => onChange(target.checked))}
      />
      {children}
    </label>
  );
}

export function Switch(props: ToggleProps): ReactNode {
  return <Toggle role="switch" {...props} />;
}

export function Checkbox(props: ToggleProps): ReactNode {
  return <Toggle {...props} />;
}
