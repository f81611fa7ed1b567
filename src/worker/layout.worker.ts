import { expose } from 'comlink';
import { layOut } from '../studies/layout';

// A large sheet takes seconds to lay out, which the page must not wait for.
expose(layOut);
