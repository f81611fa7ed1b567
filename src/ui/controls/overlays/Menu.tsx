import { Check, ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { useRef, type ReactElement, type ReactNode } from 'react';
import { isEnabled, keyCaps, runAction, type Action } from '../../state/actions';
import { projectStore } from '../../state/scope';
import { Button } from '../inputs/Button';
import { restoreFocus } from './restoreFocus';
import './overlays.css';

export type MenuItem = Action | 'separator';

interface MenuProps {
  /** A function is called each time the menu opens. */
  items: readonly MenuItem[] | (() => readonly MenuItem[]);
  label?: string;
  /** In place of the plain button with `label`. */
  trigger?: ReactElement;
  align?: 'start' | 'end';
}

export function Menu({ items, label = 'Actions', trigger, align = 'end' }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        {trigger ?? (
          <Button>
            {label}
            <ChevronDown aria-hidden />
          </Button>
        )}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <Items items={items} align={align} />
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

const usePopup = projectStore<{ popup?: { x: number; y: number; items: readonly MenuItem[]; opener: Element | null } }>(
  {},
);

interface MenuEvent {
  type: string;
  currentTarget: Element;
  clientX?: number;
  clientY?: number;
  preventDefault(): void;
  stopPropagation(): void;
}

/** Opens a menu at a right click, or under the element. One menu serves the page, so a cell pays nothing for it. */
export function openMenu(event: MenuEvent, items: readonly MenuItem[]): void {
  event.preventDefault();
  event.stopPropagation();
  const { left, bottom } = event.currentTarget.getBoundingClientRect();
  const at = event.type === 'contextmenu' && event.clientX ? { x: event.clientX, y: event.clientY ?? 0 } : undefined;
  usePopup.setState({ popup: { x: left, y: bottom, ...at, items, opener: document.activeElement } });
}

export function MenuHost(): ReactNode {
  const { popup } = usePopup();
  if (!popup) return null;
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={() => usePopup.setState({ popup: undefined })}>
      <DropdownMenu.Trigger
        aria-label="Menu"
        tabIndex={-1}
        style={{ position: 'fixed', left: popup.x, top: popup.y }}
      />
      <DropdownMenu.Portal>
        <Items items={popup.items} align="start" side="right" opener={popup.opener} />
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface ItemsProps extends Pick<MenuProps, 'items' | 'align'> {
  /** Beside its anchor, a long menu can slide along the whole height of the window. */
  side?: 'right';
  opener?: Element | null;
}

function Items({ items, align, side, opener }: ItemsProps): ReactNode {
  // The action runs once the focus is back, so that a dialog it opens knows where to return.
  const chosen = useRef<Action>(undefined);
  const finish = (event: Event): void => {
    if (opener) {
      event.preventDefault();
      restoreFocus(opener);
    }
    const action = chosen.current;
    chosen.current = undefined;
    if (action) queueMicrotask(() => runAction(action));
  };
  return (
    <DropdownMenu.Content
      className="menu"
      {...{ align, side }}
      sideOffset={4}
      collisionPadding={8}
      onCloseAutoFocus={finish}
    >
      {withoutStraySeparators(typeof items === 'function' ? items() : items).map((item, index) =>
        item === 'separator' ? (
          <DropdownMenu.Separator key={index} className="menu-separator" />
        ) : (
          <ActionItem key={index} as={DropdownMenu.Item} action={item} onSelect={() => (chosen.current = item)} />
        ),
      )}
    </DropdownMenu.Content>
  );
}

interface ActionItemProps {
  /** Each kind of Radix menu has its own item. */
  as: typeof DropdownMenu.Item;
  action: Action;
  onSelect(): void;
}

export function ActionItem({ as: Item, action, onSelect }: ActionItemProps): ReactNode {
  return (
    <Item className="menu-item" data-danger={action.danger} disabled={!isEnabled(action)} onSelect={onSelect}>
      <ActionLabel action={action} />
    </Item>
  );
}

export function ActionLabel({ action }: { action: Action }): ReactNode {
  const Icon = action.checked ? Check : action.icon;
  return (
    <>
      {Icon ? <Icon aria-hidden /> : <span className="lucide" />}
      <span className="grow truncate">{action.label}</span>
      {action.keys && <kbd aria-hidden>{keyCaps(action.keys)}</kbd>}
    </>
  );
}

function withoutStraySeparators(items: readonly MenuItem[]): MenuItem[] {
  const tidy = items.filter((item, index) => item !== 'separator' || (items[index + 1] ?? item) !== 'separator');
  return tidy[0] === 'separator' ? tidy.slice(1) : tidy;
}
