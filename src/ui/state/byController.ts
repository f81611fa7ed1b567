import { counterpart } from '../../project/follow';
import { findMember } from '../../project/project';
import { onClose, onEdit, perProject } from './scope';

/**
 * What a view keeps for each controller, by its id. An entry follows a rename, and goes with its controller or its
 * project. `dispose` hears of each that goes.
 */
export function byController<T>(dispose?: (kept: T) => void): () => Map<string, T> {
  const entries = perProject(() => {
    const made = new Map<string, T>();
    if (dispose) onClose(() => made.forEach(dispose));
    return made;
  });
  onEdit((before, after) => {
    const earlier = [...entries()];
    entries().clear();
    for (const [id, kept] of earlier) {
      const was = findMember(before, id);
      const now = was && counterpart(was, after);
      if (now) entries().set(now.id, kept);
      else dispose?.(kept);
    }
  });
  return entries;
}
