import { describe, expect, test, vi } from 'vitest';
import { FakeSerialPort } from '../testing/fake-serial';
import { MemoryPort } from '../testing/memory-port';
import { PORT_SUITE } from '../testing/port-suite';
import { WebSerialPort, webSerialAdapters } from './web-serial';

// e2e/port.spec.ts runs the same suite on a browser's own Web Serial.
describe('the in-memory port', () => {
  const clock = { after: (_, run) => setImmediate(run), now: () => 0 };
  test.each(Object.entries(PORT_SUITE))('%s', (_, check) => {
    const port = new MemoryPort(clock);
    const received = () => port.sent.flatMap(({ bytes }) => [...bytes]);
    return check({
      port,
      received,
      send: (bytes) => port.deliver(Uint8Array.from(bytes)),
      unplug: () => port.unplug(),
    });
  });
});

// A pseudo-terminal has no line errors and no signals, so those are shown on a stand-in.
describe('the Web Serial port', () => {
  test.each(['BufferOverrunError', 'ParityError', 'FramingError', 'BreakError', 'UnknownError'])(
    'reads on after a %s',
    async (name) => {
      const serial = new FakeSerialPort();
      const listener = { data: vi.fn(), fault: vi.fn(), lost: vi.fn() };
      const port = new WebSerialPort(serial);
      await port.open({ baud: 9600, framing: '8N1' }, listener);
      serial.fault(name);
      serial.deliver(Uint8Array.of(42));
      await vi.waitFor(() => expect(listener.data).toHaveBeenCalledWith(Uint8Array.of(42)), { interval: 1 });
      await port.write(Uint8Array.of(1));
      await port.close();
      expect([listener.fault.mock.calls, listener.lost.mock.calls, serial.written, serial.options]).toEqual([
        [[name]],
        [],
        [1],
        undefined,
      ]);
    },
  );

  test('opens with the framing and a large buffer, and drops RTS and DTR', async () => {
    const serial = new FakeSerialPort();
    const port = new WebSerialPort(serial);
    await port.open({ baud: 2400, framing: '7E2' }, {});
    await port.dropSignals();
    expect(serial.options).toEqual({ baudRate: 2400, dataBits: 7, parity: 'even', stopBits: 2, bufferSize: 65_536 });
    expect(serial.signals).toEqual({ requestToSend: false, dataTerminalReady: false });
  });

  test('an adapter that is plugged in again is a new object with its old id, beside its twin', async () => {
    const ftdi = () => new FakeSerialPort({ usbVendorId: 0x0403, usbProductId: 0x6001 });
    const [first, twin] = [ftdi(), ftdi()];
    let present = [first, twin];
    const list = webSerialAdapters({ getPorts: async () => present });
    const [before] = await list();
    present = [twin, ftdi()];
    const after = await list();
    expect(after.map(({ name }) => name)).toEqual(['FTDI adapter 0403:6001 (2)', 'FTDI adapter 0403:6001']);
    expect(after[1].id).toBe(before.id);
    expect(after[1].port).not.toBe(before.port);
  });
});
