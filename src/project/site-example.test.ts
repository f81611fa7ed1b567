import { produce } from 'immer';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { splitAddress } from '../core/address';
import { openProject } from './open';
import { findMember } from './project';
import { saveProject } from './save';

const example = (name) => openProject(readFileSync(`examples/${name}.fieldbench.json`, 'utf8')).project;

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

// After a change to one of the four, `npx vitest run site-example -u` brings the site in step.
test('the site example is the four other examples, joined', async () => {
  const site = example('site');
  const parts = ['air-handler', 'lift-station', 'smoke-control', 'oven'].map(example);
  const all = (field) => parts.flatMap((part) => part[field]);
  const partAt = (address) => parts.find((part) => findMember(part, splitAddress(address).controller));
  const together = {
    ...site,
    controllers: all('controllers'),
    plants: all('plants'),
    wires: [...all('wires'), ...site.wires.filter(({ from, to }) => partAt(from) !== partAt(to))],
    scenarios: site.scenarios.map((own) => all('scenarios').find(({ name }) => name === own.name) ?? own),
  };
  await expect(saveProject(produce(together, join))).toMatchFileSnapshot('../../examples/site.fieldbench.json');
});
