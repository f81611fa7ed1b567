import { ANALOG_OUTPUT, CODES, COUNTER } from '../src/devices/asi/testing/made-up';
import { PlainUnit } from '../src/devices/asi/testing/plain-unit';
import { expectAccessible } from './accessibility';
import { steps } from './asi-unit';
import { openProject, point } from './fixtures';
import { expect, test } from './rig';

const LINK = { id: 'ahu', model: 'ASIC/2-7540', link: { unit: 32_101 } };

/** A valve that follows a timer. It has another allocation than the unit, and no address. */
const PROGRAM = {
  ...LINK,
  objects: {
    TIM: { 0: { enabled: true, trigger: 'INP-01-00-WD_VAL' } },
    ANO: { 1: { name: 'Valve', enabled: true, input: 'TIM-00-00-LB_ONLY', outputLow: 51, outputHigh: 204 } },
  },
};

test('an upload is made readable by its chapters, and the next project goes into the unit by them', async ({
  page,
  rig,
}) => {
  const unit = new PlainUnit();
  rig.device(
    (bytes) => (bytes.length < PlainUnit.lengthOf(bytes) ? 'incomplete' : PlainUnit.lengthOf(bytes)),
    unit.answer,
  );
  const { main, button, press, open, readUnit, paste, download } = steps(page);
  await openProject(page, { controllers: [LINK] });
  await readUnit();
  await press('Edit');
  await open('Wire sheet');
  await expect(page.getByLabel(/^Possible wire from PID-00/)).toBeAttached();

  await open('Object definitions');
  await paste(ANALOG_OUTPUT + COUNTER.replace('Attr-3,4', 'Attr-?,4'));
  await press('Accept');
  await expect(page.getByLabel('Counterpart of Input', { exact: true }).locator(':checked')).toContainText(
    'Source Handle',
  );
  await press('Confirm');

  await press(/^Place line/);
  await expect(button('Accept')).toBeDisabled();
  for (const [field, text] of [
    ['Name of the new property', 'Pulse'],
    ['Attribute of Pulse', '3'],
    ['Bits of Pulse', 'handle'],
  ]) {
    await page.getByLabel(field).fill(text);
    await page.keyboard.press('Enter');
  }
  await expectAccessible(page);
  await press('Accept');

  await open('Select codes');
  await press('Name 3 codes');
  await press('Name it IFLoB4S');
  await press('Simulate');
  await open(/^ahu/);
  await main.getByRole('textbox').first().fill('90');
  await page.keyboard.press('Enter');
  await open('Wire sheet');
  await expect(page.getByLabel(/^Wire from PID-00 to ANO-00/)).toBeAttached();
  await expect(point(page, 'ahu/ANO-00.value')).toHaveAttribute('data-value', '255');
  await expect(point(page, 'ahu/ANO-00.value')).toHaveAttribute('data-quality', 'good');

  page.on('dialog', (dialog) => dialog.accept());
  await openProject(page, { controllers: [PROGRAM] });
  await open(/^ahu/);
  await page.getByRole('link', { name: 'Not ready to download: 3 causes' }).click();
  await press('Use them');
  await press('Give it one');
  await press('Write to unit…');
  await download(() => unit.cyclePower());

  const held = unit.memory.flatMap((instances, object) =>
    instances.flatMap((_, index) => {
      const settings = unit.settings(object, index);
      return object > 0 && Object.keys(settings).length > 0 ? [[`${object}-${index}`, settings]] : [];
    }),
  );
  expect(Object.fromEntries(held)).toEqual({
    '1-0': { 11: 7540, 12: 32_101, 15: 9600, 16: 9600 },
    '12-0': { 20: 7, 21: 4 },
    '15-1': { 3: 21, 4: 256 * CODES.LB_ONLY, 6: 0x2000, 7: 256 * 204 + 51, 8: 255 },
    '16-0': { 5: 0x4841 },
    '21-0': { 3: 1, 5: 5, 6: 1, 8: CODES.WD_VAL },
  });
});
