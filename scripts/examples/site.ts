// The example site is four other examples, joined. site-own.json has its name, its wires and its own rules and scenarios.
import { produce } from 'immer';
import { readFileSync } from 'node:fs';
import { openProject } from '../../src/project/open';
import { findMember } from '../../src/project/project';
import { saveProject } from '../../src/project/save';

const PARTS = ['air-handler', 'lift-station', 'smoke-control', 'oven'];

/** The parts' scenarios that the site runs too. */
const BORROWED = [
  'the fan starts at 7:00, and cooling waits for the air to move',
  'the freeze stat stops the fan until it has cleared and been reset',
  'the lead pump starts at 6 ft and stops at 3 ft, and the pumps take turns',
  'smoke on level 1 pressurises the stair and exhausts that floor, until reset',
  'a fan with no airflow lights the fault lamp',
];

const projectIn = (file: string) => openProject(readFileSync(file, 'utf8')).project;

/** All that the site changes in the examples' controllers and plants. */
function join(site) {
  const [ahu, fan, lift, fire, oven] = ['ahu', 'ahu-fan', 'lift', 'fire', 'oven'].map((id) => findMember(site, id));
  const { INP, LOG, OUT } = ahu.objects;
  ahu.allocation.LOG = 6;
  INP[6] = { name: 'Fire shutdown', enabled: true, type: 'Normally open', scanInterval: 1 };
  LOG[5] = {
    name: 'Fan allowed',
    enabled: true,
    type: 'A and not B',
    inputA: OUT[0].input,
    inputB: 'INP-06-00-WD_VAL',
  };
  OUT[0].input = 'LOG-05-00-IFLoB0S';
  fan.name = 'Supply fan';

  lift.lines[40] = { A: 'FIRE', P: 'INTERNAL', T: 1, Z: 5, AD: 1, AF: 2 };
  lift.lines[41] = { A: 'PLANT', P: 'INTERNAL', T: 1, U: 1, Z: 5, AD: 1, AF: 2 };
  lift.notes['line.40'] = 'Fire mode, from the smoke control system.';
  lift.notes['line.41'] = 'The air handler’s alarm lamp and the oven’s horn, in parallel.';

  fire.names.O6 = 'Plant shutdown';
  oven.tags.DI2 = 'Fire shutdown';
}

export function siteExample(): string {
  const own = projectIn('scripts/examples/site-own.json');
  const parts = PARTS.map((name) => projectIn(`examples/${name}.fieldbench.json`));
  const all = (field: string) => parts.flatMap((part) => part[field]);
  const together = {
    ...own,
    controllers: all('controllers'),
    plants: all('plants'),
    wires: [...all('wires'), ...own.wires],
    rules: [...own.rules, ...parts.flatMap(({ rules = [] }) => rules)],
    scenarios: [...own.scenarios, ...all('scenarios').filter(({ name }) => BORROWED.includes(name))],
  };
  return saveProject(produce(together, join));
}
