// Bundled by port.spec.ts, and run in the page.
import { PORT_SUITE } from '../../src/link/testing/port-suite';
import { webSerialAdapters } from '../../src/link/transport/web-serial';

declare global {
  interface Window {
    farEnd(call: 'send' | 'received' | 'unplug', bytes?: number[]): Promise<number[]>;
    checkPort(name: string): Promise<void>;
  }
}

const adapters = webSerialAdapters(navigator.serial);

window.checkPort = async (name) =>
  PORT_SUITE[name]!({
    port: (await adapters())[0]!.port,
    send: (bytes) => window.farEnd('send', bytes),
    received: () => window.farEnd('received'),
    unplug: () => window.farEnd('unplug'),
  });
