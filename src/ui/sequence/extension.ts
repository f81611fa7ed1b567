import { BookOpenText } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../state/extensions';

const sequence: Extension = {
  sitePages: [
    { id: 'sequence', label: 'Sequence of operation', icon: BookOpenText, View: lazy(() => import('./SequencePage')) },
  ],
};

export default sequence;
