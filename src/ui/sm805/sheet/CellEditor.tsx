import { Popover } from 'radix-ui';
import { useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { messageOf } from '../../../core/errors';
import { cellOf } from '../../../devices/sm805/model/columns';
import { tableOf } from '../../../devices/sm805/model/line';
import { typedValue } from '../../../devices/sm805/model/typing';
import { OptionList } from '../../controls/inputs/OptionList';
import { showFailure } from '../../state/toasts';
import { ARROWS } from './keys';
import { isNamed, matching, optionsFor } from './options';
import type { Sheet } from './Sheet';
import type { Editing } from './state';
import { meaningOf, nameAt } from './text';

/** What is typed lives here alone until it is committed, so no live value can disturb it. */
export function CellEditor({ sheet, editing }: { sheet: Sheet; editing: Editing }): ReactNode {
  const { controller, line, active } = sheet;
  const [text, setText] = useState(editing.text);
  const [typed, setTyped] = useState(editing.replacing);
  const [replacing, setReplacing] = useState(editing.replacing);
  const [moved, setMoved] = useState<number>();
  const [error, setError] = useState<string>();
  const closed = useRef(false);
  const id = useId();

  const all = optionsFor(controller, active);
  const found = matching(controller, { ...active, text });
  // A number is meant as it is typed, and an error takes the list's place.
  const isNumber = typed && /^\s*[-+\d]/.test(text);
  const options = error || isNumber ? [] : typed ? found.options : all;
  const chosen = moved ?? options.findIndex((option) => (typed ? option === found.meant : isNamed(option, text)));
  const question = typed && !isNumber && moved === undefined ? found.question : undefined;

  function finish(final: string | undefined, then?: () => unknown): string | undefined {
    try {
      if (final === undefined || (final === editing.text && !editing.replacing))
        sheet.store.setState({ editing: undefined });
      else sheet.commit(final);
    } catch (thrown) {
      setError(messageOf(thrown));
      return messageOf(thrown);
    }
    closed.current = true;
    then?.();
    return undefined;
  }

  const leave = (final: string | undefined, move?: () => unknown): unknown =>
    finish(final, () => {
      sheet.focus();
      move?.();
    });

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const final = options[chosen]?.text ?? text;
    const arrow = ARROWS[key];
    if (key === 'Escape') leave(undefined);
    else if (key === 'F2' || key === 'Insert') setReplacing(!replacing);
    else if (question && (key === 'Enter' || key === 'Tab' || (arrow?.[1] && replacing)))
      setError(`${question} Type more, or press ↓ to pick one.`);
    else if (question && error && arrow?.[0]) {
      setError(undefined);
      setMoved(0);
    } else if (key === 'Enter') leave(final, () => sheet.enter(shiftKey ? -1 : 1));
    else if (key === 'Tab') leave(final, () => sheet.tab(shiftKey ? -1 : 1));
    else if (arrow?.[0] && options.length > 0)
      setMoved((Math.max(chosen, arrow[0] < 0 ? 0 : -1) + arrow[0] + options.length) % options.length);
    else if (arrow && (arrow[0] || replacing) && !shiftKey) leave(final, () => sheet.move(...arrow));
    else return;
    event.preventDefault();
  }

  function onBlur(): void {
    // Going to another window is not leaving the cell.
    if (closed.current || !document.hasFocus()) return;
    const problem = question ?? finish(options[chosen]?.text ?? text);
    if (problem === undefined) return;
    finish(undefined);
    showFailure(`${active.letter}${active.number} was not changed: ${problem}`);
  }

  const hint = options.length === 0 && typed && !error ? previewOf(sheet, text) : '';
  return (
    <Popover.Root open={options.length > 0 || !!error || !!hint}>
      <Popover.Anchor className="table1-editor input" data-invalid={error !== undefined}>
        <input
          autoFocus
          role="combobox"
          aria-label={`${active.letter}${active.number} ${cellOf(line, active.letter).heading}`}
          aria-expanded={options.length > 0}
          aria-controls={options.length > 0 ? id : undefined}
          aria-activedescendant={options[chosen] && `${id}-${chosen}`}
          aria-invalid={error !== undefined}
          autoComplete="off"
          spellCheck={false}
          value={text}
          onFocus={({ currentTarget }) => all.length > 0 && !typed && currentTarget.select()}
          onMouseDown={() => setReplacing(false)}
          onChange={({ target }) => {
            setText(target.value);
            setTyped(true);
            setMoved(undefined);
            setError(undefined);
          }}
          {...{ onKeyDown, onBlur }}
        />
      </Popover.Anchor>
      <OptionList
        {...{ id, options }}
        label="Choices"
        className="table1-list"
        active={chosen}
        onPick={(option) => leave(option.text)}
      >
        {error && (
          <p className="input-error" role="alert">
            {error}
          </p>
        )}
        {hint && <p className="muted">{hint}</p>}
      </OptionList>
    </Popover.Root>
  );
}

/** What the number being typed would mean, such as 12.5 for 125. */
function previewOf({ controller, line, active }: Sheet, text: string): string {
  try {
    const value = typedValue(controller, line, active.letter, text);
    return meaningOf(line, active.letter, nameAt(tableOf(controller), value), value);
  } catch {
    return '';
  }
}
