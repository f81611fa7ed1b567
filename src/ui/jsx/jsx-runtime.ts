// The compiler sends every element of the page through here (see `jsxImportSource`), so that no view has to remember
// that a user's name for something may hold characters which turn the value beside it round.
import * as react from 'react/jsx-runtime';
import { withShownText } from './shown-text';

export { Fragment, type JSX } from 'react/jsx-runtime';

export const jsx: typeof react.jsx = (type, props, key) => react.jsx(type, withShownText(props), key);
export const jsxs: typeof react.jsxs = (type, props, key) => react.jsxs(type, withShownText(props), key);
