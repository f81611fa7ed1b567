import { build } from 'vite';
import { PORT_SUITE } from '../src/link/testing/port-suite';
import { expect, test } from './rig';

test("the port suite holds on the browser's own Web Serial", async ({ page, rig }) => {
  const lib = { entry: 'e2e/peers/port-suite-page.ts', name: 'suite', formats: ['iife' as const] };
  const built = await build({ configFile: false, publicDir: false, logLevel: 'silent', build: { write: false, lib } });
  const end = rig.attach();
  await page.exposeFunction('farEnd', (call: string, bytes: number[]) =>
    call === 'send' ? end.send(Uint8Array.from(bytes)) : call === 'received' ? [...end.received()] : rig.unplug(),
  );
  await page.addInitScript(built[0].output[0].code);
  await page.goto('./');
  for (const name of Object.keys(PORT_SUITE))
    await test.step(name, () => expect(page.evaluate((name) => window.checkPort(name), name)).resolves.toBeUndefined());
});
