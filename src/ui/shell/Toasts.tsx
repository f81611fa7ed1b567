import { CircleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../controls/inputs/Button';
import { attempt, dismissToast, useToasts } from '../state/toasts';
import './Toasts.css';

export function Toasts(): ReactNode {
  const { toasts } = useToasts();
  return (
    <div className="toasts" aria-live="polite">
      {toasts.map((toast) => (
        <div key={toast.message} className="toast row" data-tone={toast.tone} role={toast.tone && 'alert'}>
          {toast.tone && <CircleAlert aria-hidden />}
          <span className="grow">{toast.message}</span>
          {[...(toast.offers ?? []), ...(toast.action ? [toast.action] : [])].map(({ label, run, stays }) => (
            <Button
              key={label}
              small
              onClick={() => {
                if (!stays) dismissToast(toast);
                void attempt(() => run());
              }}
            >
              {label}
            </Button>
          ))}
          <IconButton small icon={X} label="Dismiss" onClick={() => dismissToast(toast)} />
        </div>
      ))}
    </div>
  );
}
