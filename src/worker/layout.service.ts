import { layOutToFit } from '../studies/diagram/layout';

// A large sheet takes seconds to lay out, which the page must not wait for.
export default { layOutToFit };
