import { Tabs as Radix } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { REVEAL, useSeeking } from '../state/reveal';
import { decodePart, encodePart } from '../state/url-part';
import './layout.css';

export interface Tab {
  label: string;
  /** Beside the label: a count, a badge. */
  mark?: ReactNode;
  content: ReactNode;
}

interface TabsProps {
  /** A tab that does not apply may be `false`. */
  tabs: readonly (Tab | false | undefined)[];
  /** The label of the chosen tab, where the caller keeps it. */
  value?: string;
  onChange?(label: string): void;
  /** Takes the rest of a `fill` page. */
  fill?: boolean;
}

export function Tabs({ tabs, value, onChange, fill }: TabsProps): ReactNode {
  const [own, setOwn] = useState<string>();
  // While a field is being looked for, every tab is mounted, so that the one that holds it can come forward.
  const seeking = useSeeking();
  const shown = tabs.filter((tab) => !!tab);
  const chosen = (shown.find(({ label }) => label === (value ?? own)) ?? shown[0])?.label ?? '';
  const choose = onChange ?? setOwn;
  const className = fill ? 'stack grow' : 'stack';
  return (
    <Radix.Root className={className} value={encodePart(chosen)} onValueChange={(id) => choose(decodePart(id))}>
      <Radix.List className="tab-list">
        {shown.map(({ label, mark }) => (
          <Radix.Trigger key={label} className="tab" value={encodePart(label)}>
            {label}
            {mark}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {shown.map(({ label, content }) => (
        <Radix.Content
          key={label}
          className={className}
          value={encodePart(label)}
          forceMount={seeking || undefined}
          hidden={label !== chosen}
          tabIndex={-1}
          ref={(panel) => {
            const reveal = (): void => choose(label);
            panel?.addEventListener(REVEAL, reveal);
            return () => panel?.removeEventListener(REVEAL, reveal);
          }}
        >
          {content}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}
