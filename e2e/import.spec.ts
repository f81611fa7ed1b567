import type { Page } from '@playwright/test';
import { expectAccessible } from './accessibility';
import { expect, openProject, test } from './fixtures';

const LIST = `Name,Address,Type,Scale,Wert,Access
Supply,11,int16,10,°C,R
Reserved,12,,,,
Volts,two,int16,,V,R
Mode,14,T7,,,R/W
Limit,15,T7,10,kW,R/W
`;

async function importFile(page: Page, name: string, text: string) {
  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('combobox').fill('Import a spreadsheet');
  await expect(page.getByRole('option', { selected: true })).toContainText('Import');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.keyboard.press('Enter')]);
  await chooser.setFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  return page.getByRole('dialog', { name: `Import ${name}` });
}

test('a register list is imported once its questions are answered, and the answers are remembered', async ({
  page,
}) => {
  await openProject(page, { controllers: [{ id: 'meter', model: 'Modbus' }] });
  const dialog = await importFile(page, 'list.csv', LIST);
  const submit = dialog.getByRole('button', { name: /^Import/ });
  const previewOf = (name: string) => dialog.getByRole('table', { name: 'Preview' }).getByRole('row', { name });
  await expect(dialog).toContainText('1 row taken, 1 skipped, 3 refused. Answer 3 questions');
  await expect(submit).toBeDisabled();
  await expectAccessible(page);

  await dialog.getByRole('radio', { name: 'From 1 holding 10 (40011)' }).check();
  await dialog.getByRole('radio', { name: /^It divides/ }).check();
  await dialog.getByRole('radio', { name: /^Holding registers/ }).check();
  await dialog.getByRole('combobox', { name: 'What type is "T7"?' }).selectOption({ label: 'uint16' });
  await dialog.getByRole('combobox', { name: 'Column E' }).selectOption({ label: 'Units' });
  await expect(previewOf('Limit')).toContainText('holding 14 (40015)uint16123 is 12.3 kW');
  await dialog.getByRole('tab', { name: 'Problems' }).click();
  await dialog.getByRole('button', { name: 'Cell B4' }).click();
  await expect(dialog.locator('tr[data-current="true"]')).toContainText('Volts');
  await submit.click();
  await expect(page.getByText('Imported 3 points from list.csv, leaving out 1 row.')).toBeVisible();

  const again = await importFile(page, 'newer.csv', LIST.replace('Limit,15', 'Limit,16'));
  await expect(again).toContainText('Your answers for list.csv are used');
  await expect(again.getByRole('row', { name: 'Wire address: 14 → 15' })).toBeVisible();
  await again.getByRole('button', { name: 'Forget' }).click();
  await expect(again).toContainText('Answer 3 questions');
  await again.getByRole('button', { name: 'Cancel' }).click();

  await page.keyboard.press('Control+z');
  await expect(page.getByRole('row', { name: 'Supply' })).toHaveCount(0);
});
