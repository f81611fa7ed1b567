import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import './Button.css';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'primary' | 'danger' | 'quiet';
  icon?: LucideIcon;
  small?: boolean;
}

export function Button({ variant, icon: Icon, small, className = '', children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${className}`} data-variant={variant} data-small={small} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }): ReactNode {
  return <Button variant="quiet" aria-label={label} title={label} data-square {...rest} />;
}

interface SegmentedProps<T> {
  label: string;
  value: T | undefined;
  options: readonly { value: T; label: string; icon?: LucideIcon; title?: string }[];
  onChange(value: T): void;
  disabled?: boolean;
}

/** A few choices side by side. */
export function Segmented<T>({ label, value, options, onChange, disabled }: SegmentedProps<T>): ReactNode {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {options.map(({ icon: Icon, ...option }) => (
        <button
          key={option.label}
          type="button"
          title={option.title}
          disabled={disabled}
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {Icon && <Icon aria-hidden />}
          {option.label}
        </button>
      ))}
    </div>
  );
}
