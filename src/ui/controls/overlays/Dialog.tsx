import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { Fragment, useState, type FormEvent, type ReactNode } from 'react';
import { create } from 'zustand';
import { messageOf } from '../../../core/errors';
import { onClose as onProjectClose } from '../../state/scope';
import { Button, IconButton } from '../inputs/Button';
import { Banner } from '../notices';
import { restoreFocus } from './restoreFocus';
import './overlays.css';

interface DialogProps {
  title: string;
  /** Without it the dialog cannot be dismissed, as for a procedure that must not be broken off. */
  onClose?: () => void;
  /** The main button, which Enter presses too. What `run` throws is shown in the dialog. */
  submit?: { label: string; run(): unknown; danger?: boolean; disabled?: boolean };
  /** More buttons, before Cancel. */
  footer?: ReactNode;
  size?: 'medium' | 'large';
  children?: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, onClose, submit, footer, size, children }: DialogProps): ReactNode {
  const [opener] = useState(document.activeElement);
  const [error, setError] = useState<string>();
  const [busy, setBusy] = useState(false);

  async function onSubmit(event: FormEvent): Promise<void> {
    event.preventDefault();
    event.stopPropagation();
    if (!submit || submit.disabled || busy) return;
    setError(undefined);
    setBusy(true);
    try {
      await submit.run();
    } catch (thrown) {
      setError(messageOf(thrown));
    }
    setBusy(false);
  }

  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="scrim" />
        <Radix.Content
          className="dialog"
          data-size={size}
          aria-describedby={undefined}
          onInteractOutside={(event) => event.preventDefault()}
          onEscapeKeyDown={(event) =>
            (event.target as Element).matches('[data-keeps-escape]') && event.preventDefault()
          }
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            restoreFocus(opener);
          }}
        >
          <form onSubmit={onSubmit}>
            <Radix.Title className="dialog-title">{title}</Radix.Title>
            <div className="dialog-body stack" ref={letKeysScroll}>
              {children}
              {error && <Banner tone="alarm">{error}</Banner>}
            </div>
            <div className="dialog-footer row">
              {footer}
              {onClose && <Button onClick={onClose}>{submit ? 'Cancel' : 'Close'}</Button>}
              {submit && (
                <Button type="submit" variant={submit.danger ? 'danger' : 'primary'} disabled={submit.disabled}>
                  {submit.label}
                </Button>
              )}
            </div>
            {onClose && <IconButton className="dialog-x" icon={X} label="Dismiss" tabIndex={-1} onClick={onClose} />}
          </form>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

function letKeysScroll(body: HTMLElement | null): void {
  if (body && body.scrollHeight > body.clientHeight && !body.querySelector('a, button, input, select, [tabindex]'))
    body.tabIndex = 0;
}

const useDialogs = create<{ open: { key: number; node: ReactNode }[] }>(() => ({ open: [] }));
let nextKey = 0;

/** Shows a dialog from anywhere, outside any controller's scope. Resolves with what `close` is given. */
export function showDialog<T = void>(render: (close: (result?: T) => void) => ReactNode): Promise<T | undefined> {
  const key = nextKey++;
  return new Promise((resolve) => {
    const close = (result?: T): void => {
      forget();
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.key !== key) }));
      resolve(result);
    };
    // A question about one project must not be answered in the next.
    const forget = onProjectClose(close);
    const node = render(close);
    useDialogs.setState(({ open }) => ({ open: [...open, { key, node }] }));
  });
}

export function DialogHost(): ReactNode {
  return useDialogs(({ open }) => open).map(({ key, node }) => <Fragment key={key}>{node}</Fragment>);
}

interface Question {
  title: string;
  body?: ReactNode;
  /** The verb on the button: "Delete", never "OK". */
  action: string;
  danger?: boolean;
  size?: DialogProps['size'];
}

/** The focus starts on Cancel, so a stray Enter agrees to nothing. */
export async function confirm({ title, body, action, danger, size }: Question): Promise<boolean> {
  const agreed = await showDialog<boolean>((close) => (
    <Dialog
      title={title}
      size={size}
      onClose={() => close()}
      submit={{ label: action, danger, run: () => close(true) }}
    >
      {typeof body === 'string' ? <p>{body}</p> : body}
    </Dialog>
  ));
  return agreed ?? false;
}

export async function tell(title: string, body: ReactNode): Promise<void> {
  await showDialog((close) => (
    <Dialog title={title} size="medium" onClose={() => close()}>
      {typeof body === 'string' ? <p>{body}</p> : body}
    </Dialog>
  ));
}
