import { expectAccessible } from './accessibility';
import { expect, openProject, test } from './fixtures';

const EXAMPLE = 'examples/air-handler.fieldbench.json';

test('F1 opens the manual at the view in sight, and the palette searches it', async ({ page }) => {
  await openProject(page, EXAMPLE);
  await page.getByRole('treeitem', { name: /^ahu/ }).click();
  await page.getByRole('treeitem', { name: 'Wire sheet' }).click();
  await page.keyboard.press('F1');
  const help = page.getByRole('complementary', { name: 'Help' });
  await expect(help.getByRole('heading', { name: /wire sheet/i }).first()).toBeInViewport();
  await help.getByRole('button', { name: 'Contents' }).click();
  await help.getByRole('link', { name: 'The project file' }).first().click();
  await expect(help.getByRole('heading', { level: 1 })).toHaveText('The project file');
  await expectAccessible(page);
  await help.getByRole('article').press('Escape');
  await expect(help).toBeHidden();

  await page.keyboard.press('Control+K');
  await page.keyboard.type('json schema');
  await page.getByRole('option', { name: /Help: In an editor/ }).click();
  await expect(help.getByRole('heading', { name: 'In an editor' })).toBeInViewport();
});

test.describe('on a tablet', () => {
  test.use({ viewport: { width: 820, height: 1100 }, hasTouch: true });

  test('the sides fold away, and a terminal is checked out by touch', async ({ page }) => {
    await page.goto('./');
    await page.getByLabel('Open project').setInputFiles(EXAMPLE);
    await page.getByRole('button', { name: 'Simulate', exact: true }).tap();
    await expect(page.getByRole('tree')).toBeHidden();
    await page.getByRole('button', { name: 'Tree' }).tap();
    await page.getByRole('treeitem', { name: /^Checkout/ }).tap();
    await expect(page.getByRole('tree')).toBeHidden();

    const pass = page.getByRole('row', { name: /IN-01/ }).getByRole('button', { name: /pass/i });
    expect((await pass.boundingBox())?.height).toBeGreaterThanOrEqual(36);
    await pass.tap();
    await expect(page.getByRole('button', { name: 'Save', exact: true })).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole('button', { name: /^Project menu/ })).toBeInViewport({ ratio: 1 });

    await page.getByRole('row', { name: /IN-01/ }).locator('[data-point]').tap();
    await page.getByRole('menuitem', { name: 'Why?' }).tap();
    await expect(page.getByRole('complementary', { name: 'Inspector' })).toContainText('Supply air');

    // A view that a key opens from the folded tree is entered at its top, and no field calls up the on-screen keys.
    await page.getByRole('button', { name: 'Tree' }).tap();
    await page.getByRole('treeitem', { name: /^Site overview/ }).press('Enter');
    await expect(page.getByRole('main')).toBeFocused();
  });
});
