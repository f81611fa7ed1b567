import { ScrollText } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../state/extensions';

const extension: Extension = {
  sitePages: [{ id: 'logs', label: 'Logs', icon: ScrollText, View: lazy(() => import('./LogsPage')) }],
};

export default extension;
