import { layOutToFit } from '../studies/layout';

// A large sheet takes seconds to lay out, which the page must not wait for.
export default { layOutToFit };
