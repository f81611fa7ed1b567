import type { ComponentType, ReactNode } from 'react';
import { Button } from '../controls/inputs/Button';
import { ErrorBoundary } from '../controls/ErrorBoundary';
import { Banner } from '../controls/notices';
import { attempt } from '../state/toasts';
import { discardKept, downloadKept, useUnopened } from './kept';
import { applyUpdate, useUpdate } from './updates';

const added = import.meta.glob<ComponentType>('../*/notice.tsx', { eager: true, import: 'default' });

/** The banners that show with or without a project. They are part of the welcome page's script, so keep them light. */
export function Notices(): ReactNode {
  const { waiting } = useUpdate();
  return (
    <>
      <Parts parts={Object.values(added)} name="A banner" />
      <Unopened />
      {waiting && (
        <Banner
          actions={
            <Button small onClick={() => attempt(applyUpdate)}>
              Update and reload
            </Button>
          }
        >
          A new version of Fieldbench is ready.
        </Banner>
      )}
    </>
  );
}

function Unopened(): ReactNode {
  const { kept, problem, openAnyway } = useUnopened();
  if (!kept) return null;
  const actions = (
    <>
      <Button small onClick={() => attempt(() => downloadKept(kept))}>
        Save a copy
      </Button>
      <Button small onClick={() => attempt(() => discardKept(kept))}>
        Discard it
      </Button>
      {openAnyway && (
        <Button small onClick={() => attempt(openAnyway)}>
          Open it anyway
        </Button>
      )}
    </>
  );
  return (
    <Banner tone="alarm" actions={actions}>
      The browser’s copy of {kept.name ?? 'a project'} was not opened. {problem?.replace(/\.$/, '')}. It stays under
      Recent until you discard it.
    </Banner>
  );
}

/** Components that extensions add, each shielded from the others' faults. */
export function Parts({ parts, name }: { parts: readonly ComponentType[]; name: string }): ReactNode {
  return parts.map((Part, index) => (
    <ErrorBoundary key={index} name={name} inline>
      <Part />
    </ErrorBoundary>
  ));
}
