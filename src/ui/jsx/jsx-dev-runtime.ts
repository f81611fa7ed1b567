// The same as `jsx-runtime`, for the development server.
import * as react from 'react/jsx-dev-runtime';
import { withShownText } from './shown-text';

export { Fragment, type JSX } from 'react/jsx-dev-runtime';

export const jsxDEV: typeof react.jsxDEV = (type, props, ...rest) => react.jsxDEV(type, withShownText(props), ...rest);
