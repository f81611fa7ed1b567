import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { Empty } from '../controls/notices';

export function NotSimulating({ what }: { what: string }): ReactNode {
  return (
    <Empty icon={Play} title="The simulation is not running">
      Press Simulate to see {what}. A real unit shows its own in the terminal.
    </Empty>
  );
}
