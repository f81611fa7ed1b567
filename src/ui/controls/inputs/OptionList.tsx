import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { keepInView } from '../keepInView';
import '../overlays/overlays.css';

interface OptionListProps<T> {
  /** For the input's `aria-controls`. An option's id is this, a dash and its index. */
  id: string;
  label: string;
  className: string;
  options: readonly T[];
  active: number;
  onPick(option: T): void;
  /** Shown while there are no options. */
  children?: ReactNode;
}

/** The list under an input that is a `Popover`'s anchor. It never takes the focus from the input. */
export function OptionList<T extends { label: string; detail?: string }>(props: OptionListProps<T>): ReactNode {
  const { id, label, className, options, active, onPick, children } = props;
  return (
    <Popover.Portal>
      <Popover.Content
        {...(options.length > 0 ? { id, role: 'listbox', 'aria-label': label } : { role: 'presentation' })}
        className={`menu ${className}`}
        align="start"
        sideOffset={4}
        collisionPadding={8}
        onOpenAutoFocus={(event) => event.preventDefault()}
        onCloseAutoFocus={(event) => event.preventDefault()}
        onMouseDown={(event) => event.preventDefault()}
        onWheel={(event) => event.stopPropagation()}
      >
        {options.length === 0 && children}
        {options.map((option, index) => (
          <div
            key={index}
            id={`${id}-${index}`}
            role="option"
            className="menu-item"
            aria-selected={index === active}
            ref={index === active ? keepInView : undefined}
            onClick={() => onPick(option)}
          >
            <span className="grow truncate">{option.label}</span>
            <span className="muted small">{option.detail}</span>
          </div>
        ))}
      </Popover.Content>
    </Popover.Portal>
  );
}
