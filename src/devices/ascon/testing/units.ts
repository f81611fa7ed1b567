import { formatBytes } from '../../../core/bytes';
import { startBench } from '../../../link/testing/bench';
import { siteOf } from '../../../sim/testing/sites';
import { frame, framed } from '../../modbus/testing/frames';
import { ascon } from '../family';
import { bytes } from './samples';

/** A simulated AC-20, `ac`, and its serial port. */
export function unitOf(fields: object = {}, start?: string) {
  const { site, ...hands } = siteOf({ controllers: [{ id: 'ac', model: 'AC-20', ...fields }] }, {}, start);
  const answer = framed((request) => site.apply({ kind: 'request', controller: 'ac', bytes: request }));
  const text = (reply?: Uint8Array) => reply && formatBytes(reply);
  return {
    site,
    answer,
    wait: hands.wait,
    read: (point: string) => hands.read(`ac/${point}`),
    set: (point: string, value) => hands.set(`ac/${point}`, value),
    /** As someone would in its Main Comm menu. */
    setDialect(dialect: object) {
      const { project } = site;
      site.apply({ kind: 'edit', project: { ...project, controllers: [{ ...project.controllers[0]!, ...dialect }] } });
    },
    /** Whole frames, in hex. */
    exchange: (request: string) => text(answer(bytes(request))),
    /** The same, without the address and the CRC. */
    ask: (body: string) => text(answer(frame(1, ...bytes(body)))?.slice(1, -2)),
  };
}

/** The link, online with the project's `ac`, and a simulated unit at the far end. */
export async function online(far: object = {}, project: object = {}) {
  const unit = unitOf(far);
  const requests: Uint8Array[] = [];
  const line = { answers: (_: Uint8Array) => true };
  const bench = await startBench({
    families: [ascon],
    controllers: [{ id: 'ac', model: 'AC-20', ...project }],
    device: (request) => (requests.push(request), line.answers(request) ? unit.answer(request) : undefined),
  });
  await bench.online('ac');
  return {
    bench,
    unit,
    line,
    requests,
    /** All that was sent and is not a read, without the address and the CRC. */
    writes: () => requests.filter(([, code]) => code! > 4).map((request) => formatBytes(request.slice(1, -2))),
    unlock: () => bench.finish(bench.link.unlock('ac')),
    send: (point: string, value: number) => bench.finish(bench.link.send(`ac/${point}`, value)),
    run: (name: string, input?: unknown) => bench.finish(bench.link.runProcedure('ac', name, input)),
    /** After the link has stopped expecting a late reply to the request that was cut off. */
    async finish() {
      await bench.wait(30_000);
      await bench.finish(bench.link.unlock('ac'));
      return bench.finish(bench.link.finishProcedure('ac'));
    },
  };
}
