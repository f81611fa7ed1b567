import { useState, type ReactNode } from 'react';
import { Dialog, showDialog } from './Dialog';

interface Request {
  title: string;
  label: string;
  action: string;
  initial?: string;
  hint?: ReactNode;
  multiline?: boolean;
  /** Takes the text. If it throws, the dialog stays open and shows why. */
  accept(text: string): unknown;
}

/** Asks for one piece of text. */
export async function askText(request: Request): Promise<void> {
  await showDialog((close) => <TextDialog {...request} close={() => close()} />);
}

function TextDialog({ title, label, action, initial, hint, multiline, accept, close }: Request & { close(): void }) {
  const [text, setText] = useState(initial ?? '');
  const Input = multiline ? 'textarea' : 'input';
  const run = async (): Promise<void> => {
    await accept(text);
    close();
  };
  return (
    <Dialog title={title} onClose={close} submit={{ label: action, run }}>
      <label className="stacked-label">
        {label}
        <Input
          className="input"
          value={text}
          onFocus={({ target }) => multiline || target.select()}
          onChange={(event) => setText(event.target.value)}
        />
      </label>
      {hint && <p className="muted">{hint}</p>}
    </Dialog>
  );
}
