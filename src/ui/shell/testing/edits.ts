// The edits that people make, each from two random numbers. One that does not apply to the project gives nothing.
import { joinAddress } from '../../../core/address';
import { planRenumbering } from '../../../devices/asi/analysis/renumbering';
import { SINGLE_OBJECTS } from '../../../devices/asi/editing/clip';
import { blockAddress } from '../../../devices/asi/model/catalog';
import { programOf, removeInstance } from '../../../devices/asi/model/settings';
import { familyOf } from '../../../devices/families';
import { blankLastLines, deleting, inserting, movesOf, moving } from '../../../devices/sm805/model/renumber';
import { configure } from '../../../project/configure';
import { changeId, duplicateMember, removeMember, renumber } from '../../../project/edits';
import { requireMember } from '../../../project/points';
import { membersOf } from '../../../project/project';

const pick = (list, n) => list[n % list.length];
const ofFamily = (project, id, n) =>
  pick(
    project.controllers.filter((controller) => familyOf(controller).id === id),
    n,
  );
const lineOf = (rtu, n) => Number(pick(Object.keys(rtu.lines ?? { 1: {} }), n));
const blocksOf = (asi) =>
  programOf(asi)
    .all()
    .filter(({ used, object }) => used && !SINGLE_OBJECTS.includes(object.code));

/** `neutral` says that no output may change. `removes` says that what depended on it must be a problem afterwards. */
export const EDITS = {
  rename(project, a, b) {
    // Few ids, so that one is soon given to another.
    const recipe = (draft) => changeId(draft, pick(membersOf(project), a).id, pick(['x', 'y', 'ahu'], b));
    return membersOf(project).length > 0 && { neutral: true, recipe };
  },
  duplicate(project, a) {
    const member = pick(membersOf(project), a);
    return member && { neutral: !familyOf(member).network, recipe: (draft) => duplicateMember(draft, member.id, 1) };
  },
  delete(project, a) {
    const member = pick(membersOf(project), a);
    return member && { removes: true, recipe: (draft) => removeMember(draft, member.id) };
  },
  unwire: ({ wires = [] }, a) =>
    wires[0] && { removes: true, recipe: (draft) => draft.wires.splice(a % wires.length, 1) },
  'change a type'(project, a, b) {
    const member = pick(project.controllers, a);
    const family = member && familyOf(member);
    const types = family?.settings(member).filter((address) => /\.(type|mode)$|^[PQ]\d+$/.test(address));
    const point = types?.[0] && family.point(member, pick(types, b));
    if (point?.format.kind !== 'choice') return undefined;
    const { value } = pick(point.format.choices, a + b);
    return { recipe: (draft) => configure(draft, joinAddress(member.id, point.address), value) };
  },
  'change the model'(project, a, b) {
    const member = pick(project.controllers, a);
    const recipe = (draft) => (requireMember(draft, member.id).model = pick(familyOf(member).models, b).id);
    return member && { recipe };
  },
  'renumber blocks in order'(project, a, b) {
    const asi = ofFamily(project, 'asi', a);
    const code = pick(['LOG', 'PID', 'TIM', 'CAL'], b);
    const shifted = asi && blocksOf(asi).filter(({ object }) => object.code === code);
    const moves = new Map(shifted?.map(({ address, index }) => [address, blockAddress(code, index + 1)]));
    return moves.size > 0 && { neutral: true, recipe: (draft) => renumber(draft, asi.id, moves) };
  },
  'renumber for the scan'(project, a) {
    const asi = ofFamily(project, 'asi', a);
    return asi && { recipe: (draft) => renumber(draft, asi.id, planRenumbering(asi).moves) };
  },
  'remove a block'(project, a, b) {
    const asi = ofFamily(project, 'asi', a);
    const block = asi && pick(blocksOf(asi), b);
    const recipe = (draft) => removeInstance(requireMember(draft, asi.id), block.object.code, block.index);
    return block && { removes: true, recipe };
  },
  'insert a line'(project, a, b) {
    const rtu = ofFamily(project, 'sm805', a);
    return (
      rtu && { neutral: true, recipe: (draft) => renumber(draft, rtu.id, movesOf(inserting(rtu, lineOf(rtu, b), 1))) }
    );
  },
  'move a line'(project, a, b) {
    const rtu = ofFamily(project, 'sm805', a);
    return rtu && { recipe: (draft) => renumber(draft, rtu.id, movesOf(moving([lineOf(rtu, b)], lineOf(rtu, a)))) };
  },
  'delete a line'(project, a, b) {
    const rtu = ofFamily(project, 'sm805', a);
    const recipe = (draft) => {
      renumber(draft, rtu.id, movesOf(deleting([lineOf(rtu, b)])));
      blankLastLines(requireMember(draft, rtu.id), 1);
    };
    return rtu && { removes: true, recipe };
  },
  'delete an equation'(project, a, b) {
    const board = ofFamily(project, 'ionet', a);
    const lines = board?.source?.flatMap((line, index) => (/^[OVT]\d.*=/.test(line) ? [index] : []));
    const recipe = (draft) => requireMember(draft, board.id).source.splice(pick(lines, b), 1);
    return lines?.length > 0 && { removes: true, recipe };
  },
  'rename a point'(project, a, b) {
    const meter = ofFamily(project, 'modbus', a);
    const point = meter && pick(meter.points ?? [], b);
    return (
      point && {
        neutral: true,
        recipe: (draft) => renumber(draft, meter.id, new Map([[point.name, `${point.name}2`]])),
      }
    );
  },
};
