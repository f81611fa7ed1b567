import '@fontsource-variable/inter/wght.css';
import './controls/tokens.css';
import './controls/base.css';
import './state/theme';
import { createRoot } from 'react-dom/client';
import { messageOf } from '../core/errors';
import { App } from './shell/App';
import { start } from './shell/start';
import { registerOffline } from './shell/updates';
import { commitTyping, onKeyDown } from './state/actions';
import { isAtRisk } from './state/document';
import { getExtensions, isLinkOpen } from './state/extensions';
import { showFailure } from './state/toasts';
import { WorkerStopped } from './state/workers';

addEventListener('keydown', onKeyDown);
addEventListener('beforeunload', (event) => {
  commitTyping();
  const unkept = getExtensions().some((extension) => extension.hasUnkeptWork?.());
  if (isAtRisk() || isLinkOpen() || unkept) event.preventDefault();
});
addEventListener('unhandledrejection', (event) => {
  if (event.reason instanceof WorkerStopped) event.preventDefault();
  // The source editor rejects with this whenever it drops work that is no longer wanted.
  if (messageOf(event.reason) !== 'Canceled') showFailure(event.reason);
});

const root = document.body.appendChild(Object.assign(document.createElement('div'), { id: 'root' }));
createRoot(root).render(<App started={start()} />);
registerOffline();
