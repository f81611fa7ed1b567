// Gives a headless Chromium's own Web Serial one granted port, with a pseudo-terminal behind it. Nothing is mocked.
import { chromium, test as base, type BrowserContext } from '@playwright/test';
import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BROWSER_ARGUMENTS, findBrowser, onPath } from '../scripts/browser.js';
import { collectFaults, expect } from './fixtures';

export { expect };

const ADAPTER = { name: 'Rig', vendor_id: 0x1209, product_id: 1, serial_number: 'RIG0' };
const CAN_RUN = process.platform === 'linux' && onPath('socat') && onPath('umockdev-run');
/**
 * umockdev guards every path with one mutex, which a fork may copy while another thread holds it: the child then waits
 * for ever. Chromium forks its network service from the threaded browser, and all else from a zygote with one thread.
 */
const NO_FORK = '--enable-features=NetworkServiceInProcess2';

/** `'01 03'` as bytes. */
export function bytes(text: string) {
  return Buffer.from(text.replaceAll(' ', ''), 'hex');
}

/** The cable, and whatever is at its far end. */
export class Rig {
  readonly folder = fs.mkdtempSync(join(tmpdir(), 'serial-rig-'));
  /** The terminal on which a device runs. */
  readonly deviceEnd = join(this.folder, 'device');
  readonly browserEnd = join(this.folder, 'browser');
  private cable?: ChildProcess;
  private readonly peers: ChildProcess[] = [];

  /** A peer does not survive `unplug`: start it again after `plug`. */
  async plug() {
    const ends = [this.browserEnd, this.deviceEnd];
    this.cable = spawn(
      'socat',
      ends.map((end) => `pty,raw,echo=0,link=${end}`),
      { stdio: 'ignore' },
    );
    while (!ends.every((end) => fs.existsSync(end))) await sleep(10);
  }

  async unplug() {
    const running = [this.cable, ...this.peers.splice(0)].filter(
      (child) => child?.exitCode === null && !child.signalCode,
    ) as ChildProcess[];
    await Promise.all(running.map((child) => child.kill() && once(child, 'exit')));
  }

  /** Starts a program that the rig stops afterwards. `sx` and `rx` take the terminal as `stdio: rig.stdio()`. */
  run(command: string, args: string[], options: SpawnOptions = {}) {
    const peer = spawn(command, args, options);
    this.peers.push(peer);
    return peer;
  }

  stdio(): SpawnOptions['stdio'] {
    const terminal = fs.openSync(this.deviceEnd, fs.constants.O_RDWR | fs.constants.O_NOCTTY);
    return [terminal, terminal, 'ignore'];
  }

  /** The test itself at the far end. */
  attach(onData: (chunk: Buffer) => void = () => undefined) {
    const peer = this.run('socat', ['-', `${this.deviceEnd},raw,echo=0`], { stdio: ['pipe', 'pipe', 'ignore'] });
    const received: Buffer[] = [];
    peer.stdin!.on('error', () => undefined);
    peer.stdout!.on('data', (chunk: Buffer) => {
      received.push(chunk);
      onData(chunk);
    });
    return {
      send: (data: Uint8Array | string) => void peer.stdin!.write(data),
      /** All that the page has sent. */
      received: () => Buffer.concat(received),
      detach: async () => void (peer.kill() && (await once(peer, 'exit'))),
    };
  }

  /** A device that is given whole requests, as a `Framer`'s `matchRequest` finds them. */
  device(
    matchRequest: (bytes: Uint8Array) => number | string,
    answer: (request: Buffer) => Uint8Array | undefined | void,
  ) {
    let heard = Buffer.alloc(0);
    const end = this.attach((chunk) => {
      heard = Buffer.concat([heard, chunk]);
      while (heard.length > 0) {
        const match = matchRequest(heard);
        if (match === 'incomplete') return;
        const reply = typeof match === 'number' && answer(heard.subarray(0, match));
        heard = heard.subarray(typeof match === 'number' ? match : 1);
        if (reply) end.send(reply);
      }
    });
    return end;
  }
}

/** Chromium lists only what udev shows it, so show it a sysfs tree with a USB adapter on our terminal. */
function describeAdapter(bed: string, terminal: string) {
  const device = join(bed, 'sys/devices/virtual/tty/ttyRIG0');
  for (const folder of [device, join(bed, 'sys/bus'), join(bed, 'sys/class/tty')])
    fs.mkdirSync(folder, { recursive: true });
  fs.symlinkSync('../../devices/virtual/tty/ttyRIG0', join(bed, 'sys/class/tty/ttyRIG0'));
  fs.symlinkSync('../../../../class/tty', join(device, 'subsystem'));
  const usb = {
    ID_BUS: 'usb',
    ID_VENDOR_ID: '1209',
    ID_MODEL_ID: '0001',
    ID_MODEL: 'Rig',
    ID_MODEL_ENC: 'Rig',
    ID_SERIAL_SHORT: 'RIG0',
  };
  const properties = Object.entries({ SUBSYSTEM: 'tty', DEVNAME: terminal, MAJOR: 4, MINOR: 64, ...usb });
  fs.writeFileSync(join(device, 'uevent'), properties.map(([key, value]) => `${key}=${value}\n`).join(''));
}

/** Stores the permission that the port chooser would have stored. */
function grantAdapter(profile: string, origin: string) {
  const exceptions = { serial_chooser_data: { [`${origin},*`]: { setting: { 'chosen-objects': [ADAPTER] } } } };
  fs.mkdirSync(join(profile, 'Default'), { recursive: true });
  fs.writeFileSync(
    join(profile, 'Default/Preferences'),
    JSON.stringify({ profile: { content_settings: { exceptions } } }),
  );
}

async function launch(rig: Rig, baseURL: string): Promise<BrowserContext> {
  const [bed, profile] = [join(rig.folder, 'bed'), join(rig.folder, 'profile')];
  describeAdapter(bed, rig.browserEnd);
  grantAdapter(profile, new URL(baseURL).origin);
  return chromium.launchPersistentContext(profile, {
    baseURL,
    executablePath: findBrowser(),
    args: [...BROWSER_ARGUMENTS, NO_FORK],
    // Preloaded directly: the umockdev-run wrapper closes Playwright's pipe.
    env: { ...process.env, LD_PRELOAD: 'libumockdev-preload.so.0', UMOCKDEV_DIR: bed },
  });
}

/** As `test` in fixtures.ts, with a `page` whose one granted port leads to `rig`. */
export const test = base.extend<{ rig: Rig }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  rig: async ({}, use) => {
    if (!CAN_RUN) console.log('Note: the serial rig needs Linux, socat and umockdev.');
    base.skip(!CAN_RUN && !process.env.CI, 'The serial rig cannot run here');
    const rig = new Rig();
    await rig.plug();
    await use(rig);
    await rig.unplug();
    fs.rmSync(rig.folder, { recursive: true, force: true });
  },
  context: async ({ rig }, use) => {
    const context = await launch(rig, process.env.FIELDBENCH_URL!);
    const faults = await collectFaults(context);
    await use(context);
    await context.close();
    expect(faults).toEqual([]);
  },
});
