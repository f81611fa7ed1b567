import { useId, type CSSProperties, type ReactNode } from 'react';
import { useActions } from '../state/actions';
import { Menu, type MenuItem } from './overlays/Menu';
import './layout.css';

interface PageProps {
  title: ReactNode;
  /** Beside the title: the address, a badge. */
  subtitle?: ReactNode;
  /** Buttons at the right. */
  tools?: ReactNode;
  /** Its Actions menu. They are also in the palette, and on their keys. */
  actions?: readonly MenuItem[];
  /** The page does not scroll, and a child with the class `grow` takes the rest of its height. */
  fill?: boolean;
  children?: ReactNode;
}

export function Page({ title, subtitle, tools, actions = [], fill, children }: PageProps): ReactNode {
  useActions(actions.filter((item) => item !== 'separator'));
  return (
    <div className="page" data-fill={fill}>
      <div className="page-header">
        <h1 className="truncate">{title}</h1>
        <div className="row grow muted">{subtitle}</div>
        {tools}
        {actions.length > 0 && <Menu items={actions} />}
      </div>
      {children}
    </div>
  );
}

interface CardProps {
  title?: ReactNode;
  /** At the right of the title. */
  tools?: ReactNode;
  /** No padding, for a table or a picture that reaches the edges. */
  flush?: boolean;
  className?: string;
  children?: ReactNode;
}

export function Card({ flush, className = '', ...rest }: CardProps): ReactNode {
  return <Section className={`card ${flush ? 'flush' : ''} ${className}`} {...rest} />;
}

/** A titled group with no box, as in the inspector. */
export function Section({ title, tools, className = '', children }: Omit<CardProps, 'flush'>): ReactNode {
  const id = useId();
  return (
    <div className={`section ${className}`} role={title ? 'group' : undefined} aria-labelledby={title ? id : undefined}>
      {(title || tools) && (
        <div className="section-header row">
          {title && (
            <h2 id={id} className="caption row">
              {title}
            </h2>
          )}
          <span className="grow" />
          {tools}
        </div>
      )}
      {children}
    </div>
  );
}

/** As many columns as fit, each at least `min` pixels wide. */
export function Columns({ min = 340, children }: { min?: number; children: ReactNode }): ReactNode {
  return (
    <div className="columns" style={{ '--column': `${min}px` } as CSSProperties}>
      {children}
    </div>
  );
}
