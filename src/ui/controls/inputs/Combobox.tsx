import { Popover } from 'radix-ui';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { messageOf } from '../../../core/errors';
import { useLabel } from './inputs';
import { keepInView } from '../keepInView';
import { OptionList } from './OptionList';
import { search } from './search';

export interface Option {
  label: string;
  /** At the right, and searched too: an address. */
  detail?: string;
  /** It is listed after the other matches, however well it matches. */
  unlikely?: boolean;
  pick(): void;
}

interface ComboboxProps {
  value: string;
  /** Called only while the list is open. */
  options(): readonly Option[];
  /** Takes text that is none of the options, and the empty text. What it throws is shown at the field. */
  onText(text: string): void;
  /** Text that is meant as typed, such as a constant, though options may match it. */
  isLiteral?(text: string): boolean;
  label?: string;
  placeholder?: string;
  disabled?: boolean;
  /** Inside the box, at the right. */
  children?: ReactNode;
}

const MOST_LISTED = 60;

function matching(options: readonly Option[], query: string): Option[] {
  return [options.filter(({ unlikely }) => !unlikely), options.filter(({ unlikely }) => unlikely)]
    .flatMap((some) => search(some, query, ({ label, detail = '' }) => `${label} ${detail}`, MOST_LISTED))
    .slice(0, MOST_LISTED);
}

/** Type part of a name, and pick from what matches. */
export function Combobox({ value, options, onText, isLiteral, label, children, ...rest }: ComboboxProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const [open, setOpen] = useState(false);
  const [moved, setMoved] = useState<number>();
  const [error, setError] = useState<string>();
  const id = useId();
  const found = open ? matching(options(), draft ?? '') : [];
  const typed = draft?.trim().toLowerCase();
  const exact = found.findIndex((option) => [option.label, option.detail].some((t) => t?.toLowerCase() === typed));
  const active = moved ?? (!typed || isLiteral?.(typed) ? -1 : Math.max(exact, 0));

  function reset(): void {
    setDraft(undefined);
    setOpen(false);
    setMoved(undefined);
    setError(undefined);
  }

  function commit(option: Option | undefined): void {
    try {
      if (option) option.pick();
      else if (draft !== undefined) onText(draft.trim());
      reset();
    } catch (thrown) {
      setOpen(false);
      setError(messageOf(thrown));
    }
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.key === 'Escape') return reset();
    if (event.key === 'Enter' && (open || draft !== undefined)) commit(found[active]);
    else if (event.key === 'ArrowDown' && !open && (event.altKey || !event.currentTarget.closest('td'))) setOpen(true);
    else if (event.key === 'ArrowDown' && open) setMoved(Math.min(active + 1, found.length - 1));
    else if (event.key === 'ArrowUp' && open) setMoved(Math.max(active - 1, 0));
    else return;
    event.preventDefault();
  }

  const listed = found.length > 0;
  return (
    <Popover.Root open={listed}>
      <div className="input-box">
        <Popover.Anchor className="input" data-invalid={error !== undefined}>
          <input
            {...rest}
            {...useLabel(label)}
            role="combobox"
            aria-autocomplete="list"
            aria-expanded={listed}
            aria-controls={listed ? id : undefined}
            aria-activedescendant={found[active] && `${id}-${active}`}
            aria-invalid={error !== undefined}
            autoComplete="off"
            spellCheck={false}
            value={draft ?? value}
            data-settled={draft === undefined || undefined}
            data-keeps-escape={open || draft !== undefined || undefined}
            ref={(input) => input?.setCustomValidity(error ?? '')}
            onFocus={({ currentTarget }) => currentTarget.select()}
            onClick={() => setOpen(true)}
            onChange={({ target }) => {
              reset();
              setDraft(target.value);
              setOpen(true);
            }}
            // Leaving takes only a match that is beyond doubt.
            onBlur={() => commit(found[moved ?? (typed && found.length === 1 ? active : typed ? exact : -1)])}
            onKeyDown={onKeyDown}
          />
          {draft === undefined && children}
        </Popover.Anchor>
        {error && (
          <div className="input-error" role="alert" ref={keepInView}>
            {error}
          </div>
        )}
      </div>
      <OptionList<Option>
        id={id}
        label="Matches"
        className="combobox-list"
        options={found}
        active={active}
        onPick={commit}
      />
    </Popover.Root>
  );
}
