import { bytes } from '../../../link/testing/memory-port';
import type { ModbusController } from '../model/controller';
import { BusWatch, type WatchQuery } from '../watch/session';

/** A watch on a line that a test plays, in virtual time. The first controller has the line's settings. */
export function tapped(...controllers: ModbusController[]) {
  let now = 0;
  let timer = { due: 0, run() {} };
  const readings: [string, object][] = [];
  const watch = new BusWatch(
    {
      line: { baud: controllers[0]!.link?.baud ?? 9600, framing: '8N1' },
      now: () => now,
      localTime: () => now,
      after(milliseconds, run) {
        timer = { due: now + milliseconds, run };
        return () => undefined;
      },
      neighbours: () => controllers.map((controller) => ({ controller, watched: [] })),
      secretKeepers: () => [],
      report: (controller, point, reading) => void readings.push([`${controller}/${point}`, reading]),
    },
    controllers[0]!,
  );

  function wait(milliseconds: number) {
    const until = now + milliseconds;
    while (timer.due <= until) {
      now = timer.due;
      timer.run();
    }
    now = until;
  }

  return {
    readings,
    report: (query: WatchQuery = { frames: 100 }) => watch.command(query),
    /** Bytes, also as hex; milliseconds of silence; or a `fault` of the port. */
    play(...traffic: (Uint8Array | string | number)[]) {
      for (const each of traffic)
        if (typeof each === 'number') wait(each);
        else if (each === 'fault') watch.fault();
        else watch.receive(typeof each === 'string' ? bytes(each) : each);
    },
  };
}
