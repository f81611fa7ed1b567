import { Menubar } from 'radix-ui';
import { useRef, useState, type ReactNode } from 'react';
import { ActionItem } from '../../controls/overlays/Menu';
import { runAction, useActions, type Action } from '../../state/actions';
import { menuLine } from './actions';
import type { Sheet } from './Sheet';

/** "/" opens it, the arrows move along it, and Esc goes back to the sheet, as in the original. */
export function MenuLine({ sheet }: { sheet: Sheet }): ReactNode {
  const [open, setOpen] = useState('');
  const chosen = useRef<Action>(undefined);
  const latest = useRef(open);
  const menus = menuLine(sheet);
  const show = (name: string): void => setOpen((latest.current = name));
  useActions([{ label: 'Open the menu line', keys: '/', run: () => show('Edit') }]);

  // The action runs once the focus is back, so that a dialog it opens knows where to return.
  function finish(event: Event): void {
    event.preventDefault();
    if (latest.current) return;
    if (document.activeElement?.matches('body, .menu-line *')) sheet.focus();
    if (chosen.current) runAction(chosen.current);
    chosen.current = undefined;
  }

  return (
    <Menubar.Root className="menu-line" aria-label="Table 1 menu" value={open} onValueChange={show} loop>
      {Object.entries(menus).map(([name, actions]) => (
        <Menubar.Menu key={name} value={name}>
          <Menubar.Trigger className="button" data-variant="quiet" data-small title="Press / to open the menu">
            {name}
          </Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content className="menu" sideOffset={4} collisionPadding={8} loop onCloseAutoFocus={finish}>
              {actions.map((action) => (
                <ActionItem
                  key={action.label}
                  as={Menubar.Item}
                  action={action}
                  onSelect={() => (chosen.current = action)}
                />
              ))}
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}
