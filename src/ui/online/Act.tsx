import type { ReactNode } from 'react';
import { Button } from '../controls/inputs/Button';
import { attempt } from '../state/toasts';

/** A small button, as banners have, that shows why if what it runs fails. */
export function Act({ run, children }: { run(): unknown; children: ReactNode }): ReactNode {
  return (
    <Button small onClick={() => attempt(run)}>
      {children}
    </Button>
  );
}
