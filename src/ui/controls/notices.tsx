import { Cable, CircleAlert, Hand, Info, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Finding } from '../../core/finding';
import { Button } from './inputs/Button';
import './notices.css';

export type Tone = 'accent' | 'warning' | 'alarm' | 'force' | 'online';

const ICONS: Record<Tone, LucideIcon> = {
  accent: Info,
  warning: TriangleAlert,
  alarm: CircleAlert,
  force: Hand,
  online: Cable,
};

export function Banner({
  tone,
  label,
  actions,
  children,
}: {
  tone?: Tone;
  label?: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const Icon = ICONS[tone ?? 'accent'];
  return (
    <div className="banner" data-tone={tone} role={tone === 'alarm' ? 'alert' : 'status'} aria-label={label}>
      <Icon aria-hidden />
      <div className="grow">{children}</div>
      {actions}
    </div>
  );
}

export function Badge({ tone, title, children }: { tone?: Tone; title?: string; children: ReactNode }): ReactNode {
  return (
    <span className="badge" data-tone={tone} title={title}>
      {children}
    </span>
  );
}

const CAVEATS = {
  assumed: 'The manuals do not say. This is our best guess.',
  inferred: 'Worked out from what the manuals say elsewhere, and not tried on a real unit.',
  'stand-in': 'The real one is not documented. This simple model takes its place.',
  'not simulated': 'This depends on something that the simulation does not run.',
};

/** Marks what is not taken straight from a manual. */
export function Caveat({ kind, why }: { kind: keyof typeof CAVEATS; why?: string }): ReactNode {
  return (
    <span className="badge caveat" title={why ?? CAVEATS[kind]}>
      {kind}
    </span>
  );
}

export function SeverityIcon({ severity }: Pick<Finding, 'severity'>): ReactNode {
  const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
  return <Icon className="severity" data-severity={severity} role="img" aria-hidden={false} aria-label={severity} />;
}

interface EmptyProps {
  icon?: LucideIcon;
  title: string;
  /** What to do next. */
  children?: ReactNode;
  actions?: ReactNode;
}

export function Empty({ icon: Icon, title, children, actions }: EmptyProps): ReactNode {
  return (
    <div className="empty">
      {Icon && <Icon aria-hidden />}
      <strong>{title}</strong>
      {children && <p className="muted">{children}</p>}
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

interface ProgressProps {
  label: string;
  /** Left out while the amount is unknown. */
  done?: number;
  total?: number;
  onCancel?: () => void;
}

export function Progress({ label, done, total = 1, onCancel }: ProgressProps): ReactNode {
  return (
    <div className="progress row">
      <div className="grow">
        <div className="row">
          <span className="grow truncate">{label}</span>
          {done !== undefined && <span className="muted">{Math.floor((100 * done) / (total || 1))} %</span>}
        </div>
        <progress aria-label={label} value={done} max={total || 1} />
      </div>
      {onCancel && <Button onClick={onCancel}>Cancel</Button>}
    </div>
  );
}
