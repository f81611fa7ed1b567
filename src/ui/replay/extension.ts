import { FlaskConical, History } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../state/extensions';
import { openLog } from '../state/log';
import { runReplay } from '../state/replay';
import { navigate } from '../state/route';
import { exampleLog } from './example';

const extension: Extension = {
  sitePages: [{ id: 'replay', label: 'Replay', icon: History, View: lazy(() => import('./ReplayPage')) }],
  logActions: ({ id, name, rows }) => [
    {
      label: 'Replay',
      enabled: rows > 0,
      async run() {
        await openLog({ name, origin: { kind: 'stored', id } });
        navigate({ place: 'replay' });
        await runReplay();
      },
    },
  ],
  logSources: () => exampleLog().map((action) => ({ ...action, icon: FlaskConical })),
};

export default extension;
