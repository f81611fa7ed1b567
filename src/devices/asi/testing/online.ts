import { startBench } from '../../../link/testing/bench';
import { siteOf } from '../../../sim/testing/sites';
import { asi } from '../family';
import { decodeRequest, replyFrame } from '../protocol/frames';

/** Made up for these tests, and known to their "real" unit alone. */
export const UNIT_CODES = { WD_VAL: 0x11, IFLoB0S: 0x22 };

interface Options {
  /** It does not say that it is a simulation. */
  real?: boolean;
  /** Returns true for a request that the unit does not hear. */
  deaf?: (request) => boolean;
}

/** The link, online to a simulated unit whose time runs with the link's. */
export async function onlineTo(unit, project, { real = true, deaf }: Options = {}) {
  const { site, set } = siteOf({ controllers: [real ? { ...unit, selectCodes: UNIT_CODES } : unit] });
  const requests = [];
  const catchUp = () => site.advance(Math.round(bench.clock.now() - started) + 5000);
  const bench = await startBench({
    families: [asi],
    controllers: [project],
    device(bytes) {
      const request = decodeRequest(bytes);
      catchUp();
      requests.push(request);
      if (deaf?.(request)) return undefined;
      const asksKind = request.object === 0 && request.index === 0 && request.attribute === 4;
      return real && asksKind
        ? replyFrame(request, [0x0400])
        : site.apply({ kind: 'request', controller: unit.id, bytes });
    },
  });
  const started = bench.clock.now();
  await bench.online(project.id);
  const { link, finish } = bench;
  return Object.assign(bench, {
    requests,
    /** Each as `object-index-attribute`. */
    writes: () =>
      requests
        .filter(({ kind }) => kind === 'write')
        .map(({ object, index, attribute }) => `${object}-${index}-${attribute}`),
    held: (point) => (catchUp(), site.device(unit.id).probe(point)()),
    operate: (point, value) => (catchUp(), set(`${unit.id}/${point}`, value)),
    upload: () => finish(link.upload(project.id)),
    send: (point, value) => finish(link.send(`${project.id}/${point}`, value)),
    preview: () => finish(link.prepareDownload(project.id, { from: 'project' })),
    download: () => finish(link.download(project.id)),
    async unlock() {
      link.allowInferredWrites(project.id, true);
      await finish(link.unlock(project.id));
    },
  });
}
