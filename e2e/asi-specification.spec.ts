import type { Locator, Page } from '@playwright/test';
import { expectAccessible } from './accessibility';
import { expect, openProject, test } from './fixtures';

const POINT_LIST = `Terminal,Name,Type,Sensor,Low,High,Units
IN-01,Supply air,AI,3k thermistor,,,
IN-02,Zone temperature,AI,3k thermistor,,,
IN-03,Outdoor air,AI,3k thermistor,,,
IN-04,Mixed air,AI,3k thermistor,,,
IN-05,Supply fan proof,DI,NO,,,
IN-06,Freeze stat,DI,NC,,,
IN-07,After-hours button,DI,NO,,,
IN-08,Return air CO2,AI,4-20 mA,0,2000,ppm
BO-01,Supply fan,Verify,,,,
BO-02,Alarm lamp,BO,,,,
AO-01,Chilled water valve,AO,2-10 V,,,
AO-02,Hot water valve,AO,2-10 V,,,
AO-03,Outdoor air damper,AO,0-10 V,,,`;

/** Counts what a person does: a click, a choice, or a field that is filled in and entered. */
function user(page: Page) {
  const main = page.getByRole('main');
  const counted = {
    actions: 0,
    click: (target: Locator) => (counted.actions++, target.click()),
    press: (name: string | RegExp, scope: Page | Locator = page) =>
      counted.click(scope.getByRole('button', { name, exact: true })),
    open: (name: string) => counted.click(page.getByRole('treeitem', { name: new RegExp(`^${name}`) })),
    choose: (name: string, label: string) => (
      counted.actions++,
      main.getByRole('combobox', { name, exact: true }).selectOption({ label })
    ),
    async type(name: string, text: string) {
      counted.actions++;
      const field = page.getByLabel(name, { exact: true }).and(page.locator('input'));
      await field.fill(text);
      await field.press('Enter');
    },
    async add(kind: RegExp, name?: string) {
      await counted.press('Add block');
      await counted.press(kind, page.getByRole('dialog'));
      if (!name) return counted.press(/^Add \d blocks$/);
      await expect(main.getByRole('textbox', { name: 'Name', exact: true })).toBeFocused();
      await counted.type('Name', name);
    },
  };
  return counted;
}

const block = (page: Page, name: string) => page.getByRole('group', { name: new RegExp(`^${name},`) });

/** The blocks that are out of the frame, or whose names are cut short or drawn under 10 pixels high. */
function hardToRead(page: Page) {
  return page.locator('.react-flow__node').evaluateAll((nodes) =>
    nodes.flatMap((node) => {
      const name = node.querySelector('strong')!;
      const [frame, box, text] = [node.closest('.react-flow')!, node, name].map((one) => one.getBoundingClientRect());
      const within = (inner: DOMRect, outer: DOMRect) =>
        inner.left >= outer.left &&
        inner.right <= outer.right &&
        inner.top >= outer.top &&
        inner.bottom <= outer.bottom;
      const size = (parseFloat(getComputedStyle(name).fontSize) * box!.width) / node.clientWidth;
      return within(box!, frame!) && within(text!, box!) && size >= 10 ? [] : `${name.textContent}: ${size}`;
    }),
  );
}

test('a 34-block air handler is built from its specification in 67 actions, and can be read whole', async ({
  page,
}) => {
  const you = user(page);
  await page.goto('./');
  await you.press('New project');
  await you.press('Add controller', page.getByRole('main'));
  await you.type('Id, as used in addresses', 'ahu');
  await you.press('Actions');
  const chooser = page.waitForEvent('filechooser');
  await you.click(page.getByRole('menuitem', { name: 'Import a spreadsheet…' }));
  you.actions++;
  await (await chooser).setFiles({ name: 'points.csv', mimeType: 'text/csv', buffer: Buffer.from(POINT_LIST) });
  await expect(page.getByRole('dialog')).toContainText('Return air CO2');
  await you.press(/^Import \d+/);

  await you.open('Wire sheet');
  await you.add(/^Schedule/, 'Occupied');
  await you.type('Hours', 'Mon-Fri 7:00 to 18:00');
  for (const pattern of [/^After-hours/, /^Morning warm-up/, /^Economiser/]) await you.add(pattern);

  await you.add(/^Logic block/, 'Fan request');
  await you.choose('Type', 'A and not B');
  await you.type('Input A', 'unit wanted');
  await you.type('Input B', 'freeze');
  await you.add(/^Logic block/, 'Any alarm');
  await you.choose('Type', 'A or B');
  await you.type('Input A', 'freeze');
  await you.type('Input B', 'verify alarm');
  await you.add(/^Calculated point/, 'Coil drop');
  await you.type('Formula', 'Mixed air - Supply air');
  await you.add(/^Timer/, 'Air is moving');
  await you.type('Duration', '30');
  await you.type('Trigger', 'fan proof');
  for (const [name, setpoint] of [
    ['Cooling', '58'],
    ['Heating', '53'],
  ] as const) {
    await you.add(/^PID loop/, name);
    await you.type('Setpoint', setpoint);
    await you.type('Control input', 'supply air');
    if (name === 'Heating') await you.choose('Action', 'Reverse');
    await you.click(page.getByRole('tab', { name: 'Interlocks and proof' }));
    await you.click(page.getByRole('switch', { name: 'Use interlock 1' }));
    await you.type('Interlock 1', 'air is moving');
  }
  await you.open('Outputs');
  await you.type('Supply fan · Input', 'fan request');
  await you.type('Supply fan · Proof', 'fan proof');
  await you.type('Alarm lamp · Input', 'any alarm');
  await you.open('Analog outputs');
  await you.type('Chilled water valve · Input', 'Cooling');
  await you.type('Hot water valve · Input', 'Heating');
  await you.open('Wire sheet');
  await expect(page.locator('.react-flow__node')).toHaveCount(34);
  await expect(page.getByText('No problems')).toBeVisible();
  expect(you.actions).toBe(67);

  await page.getByRole('application', { name: 'Wire sheet' }).press('Escape');
  await expect(block(page, 'Cooling')).toContainText('Setpoint 58 °F');
  await expect(block(page, 'Occupied')).toContainText('Mon–Fri 07:00–18:00');
  await expect.poll(() => hardToRead(page)).toEqual([]);
  await expectAccessible(page);
});

test('pasted rows become blocks, whose values outlast a change of their sensor and a conversion', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const you = user(page);
  const zone = { name: 'Zone', enabled: true, type: 'Analog', conversion: 50 };
  await openProject(page, { controllers: [{ id: 'c', model: 'ASIC/2-7540', objects: { INP: { 0: zone } } }] });
  await you.open('PID loops');
  await expect(page.getByText('None yet')).toBeVisible();
  const rows = 'Name\tSetpoint\tControl input\nCooling\t77\tZone\nHeating\t68\tZone\n';
  await page.evaluate((text) => navigator.clipboard.writeText(text), rows);
  await page.keyboard.press('Control+v');
  await expect(page.getByText('Pasted 2 rows.')).toBeVisible();

  await you.open('Wire sheet');
  await block(page, 'Zone').click();
  await you.choose('Conversion', 'T3C: 3k thermistor, 3.32k pull-up, °C');
  await expect(block(page, 'Cooling')).toContainText('Setpoint 25 °C');
  await you.press('Keep the raw counts');
  await expect(block(page, 'Cooling')).toContainText('Setpoint 77 °C');
  await you.press('Keep the values');

  await you.open('c ');
  await you.press('Actions');
  await page.getByRole('menuitem', { name: 'Convert between °F and °C…' }).click();
  await expect(page.getByRole('row', { name: 'Heating · Setpoint' })).toContainText('20.00 °C68.00 °F');
  await you.press('Convert to °F');
  await you.open('Wire sheet');
  await expect(block(page, 'Heating')).toContainText('Setpoint 68 °F');
});
