import type { Locator } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expectAccessible } from './accessibility';
import { expect, openProject, test } from './fixtures';

const { controllers } = JSON.parse(readFileSync('examples/smoke-control.fieldbench.json', 'utf8'));
const networkParameters = controllers[1].source.filter((line: string) => /^[A-Z]{3}\w = \d+$/.test(line));
const fire = {
  id: 'fire',
  model: 'IO-NET',
  address: 0,
  names: { I1: 'Smoke detector', I2: 'Stop switch', O1: 'Stair fan' },
  source: [...networkParameters, 'O1 = I0/1A AND NOT I0/2S', 'END'],
};

async function pick(field: Locator, name: string) {
  await field.fill(name);
  await field.press('Enter');
}

test('a rule is written and proved, its counterexample is opened and kept, and the fixed rule holds', async ({
  page,
}) => {
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const show = (name: string) => page.getByRole('treeitem', { name }).click();
  await openProject(page, { controllers: [fire] });
  await show('Rules');
  await button('Write a rule').click();
  await pick(page.getByLabel('Whenever: add a condition'), 'Smoke detector');
  await page.getByLabel('Value of fire · Smoke detector').selectOption({ label: 'Alarm' });
  await pick(page.getByLabel('Expect: add a condition'), 'Stair fan');
  await expect(
    page.getByText('Whenever fire · Smoke detector is Alarm, then fire · Stair fan is On within 10 s.'),
  ).toBeVisible();

  await button('Prove').click();
  await expect(page.getByRole('group', { name: 'Counterexample' })).toContainText('Stop switch goes to Short circuit');
  await expectAccessible(page);
  await button('Keep as a scenario').click();
  await button('Run it').click();
  await expect(page.getByRole('alert')).toContainText('the rule "Rule 1" is broken');

  await show('Rules');
  await button('Open in the simulation').click();
  await expect(page.getByText('This run breaks the rule Rule 1: fire · Stair fan was Off')).toBeVisible();
  await show('Events');
  await expect(page.getByRole('table', { name: 'Events' })).toContainText('Off, which breaks the rule “Rule 1”');

  await show('Rules');
  await page.getByRole('table', { name: 'Rules' }).getByRole('link', { name: 'Rule 1' }).click();
  await pick(page.getByLabel('Unless: add a condition'), 'Stop switch');
  await page.getByLabel('Value of fire · Stop switch').selectOption({ label: 'Short circuit' });
  await expect(page.getByText('Out of date')).toBeVisible();
  await button('Prove').click();
  await expect(page.getByRole('group', { name: 'Proof' })).toContainText('A proof is of the simulation');
});
