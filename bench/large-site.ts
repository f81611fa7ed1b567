import { produce } from 'immer';
import { readFileSync } from 'node:fs';
import { joinAddress, splitAddress } from '../src/core/address';
import { addMember } from '../src/project/edits';
import { openProject } from '../src/project/open';
import { blankProject, membersOf, type Project } from '../src/project/project';

export function example(name: string): Project {
  const { project, refusals } = openProject(readFileSync(`examples/${name}.fieldbench.json`));
  if (!project) throw new Error(refusals[0]?.message);
  return project;
}

/** Copies of the examples in turn, each with its plants and wires, until there are this many controllers. */
export function largeSite(controllers: number, names = ['air-handler']): Project {
  const parts = names.map(example);
  let site = blankProject(`${controllers} controllers`);
  for (let copy = 0; site.controllers.length < controllers; copy++)
    site = produce(site, (draft) => {
      const part = parts[copy % parts.length]!;
      const moved = (address: string): string => {
        const { controller, point } = splitAddress(address);
        return joinAddress(`${controller}-${copy}`, point);
      };
      for (const member of membersOf(part)) addMember(draft, { ...member, id: `${member.id}-${copy}` });
      (draft.wires ??= []).push(...(part.wires ?? []).map(({ from, to }) => ({ from: moved(from), to: moved(to) })));
    });
  return site;
}
