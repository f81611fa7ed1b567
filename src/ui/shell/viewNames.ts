import { familyOf } from '../../devices/families';
import { findMember } from '../../project/project';
import { getProject } from '../state/project';
import { useRoute } from '../state/route';

/** What the manual may call the view in sight, the most exact first: `asi/PID`, then `asi`; `@connection`; `trends`. */
export function viewNames(): string[] {
  const { controller, place } = useRoute.getState();
  const [page = ''] = place.split('/');
  const member = controller !== undefined && findMember(getProject(), controller);
  if (!member) return [page || 'overview'];
  const family = familyOf(member).id;
  return [`${family}/${page}`, ...(page.startsWith('@') ? [page] : []), family];
}
