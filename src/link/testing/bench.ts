import type { Controller } from '../../core/controller';
import type { Family } from '../../core/family';
import type { Question } from '../../core/protocol';
import type { Samples } from '../../core/sample';
import type { Value } from '../../core/value';
import { parseVia, schemeOf } from '../../core/via';
import type { EventStore } from '../events/event-store';
import type { Store } from '../records/ledger';
import { memoryStore } from '../records/memory-store';
import { Link } from '../link';
import type { Adapter } from '../transport/adapters';
import { networkAdapter } from '../transport/network';
import { MemoryPort } from './memory-port';
import { VirtualClock } from './virtual-clock';

interface Options {
  families: Family<never, never>[] | Family[];
  controllers: object[];
  /** The far end of the port `a`: `(request) => device.answer(request)`. */
  device?: MemoryPort['device'];
  /** Another bench's, for a reload. */
  store?: Store;
  eventStore?: EventStore;
  /** The two adapters are of one make. */
  twins?: boolean;
}

export const TEST_PROJECT = { name: 'Test', uid: 'test' };

/**
 * The whole link on two in-memory ports, `a` and `b`, in virtual time. Any network address leads to `a`.
 * Wrap each call that takes time in `finish`:
 *
 *     const bench = await startBench({ families: [modbus], controllers: [meter], device });
 *     await bench.online('meter');
 *     await bench.finish(bench.link.unlock('meter'));
 *     await bench.finish(bench.link.send('meter/limit', 5));
 */
export async function startBench({ families, controllers, device, store = memoryStore(), eventStore, twins }: Options) {
  const clock = new VirtualClock();
  const ports = { a: new MemoryPort(clock), b: new MemoryPort(clock) };
  ports.a.device = device;
  // As in a browser, an adapter that is plugged in again is a new one.
  const adapters = new Map<string, Adapter>();
  const adapterOf = (id: string, port: MemoryPort) => {
    const key = `${id} ${port.timesPulled}`;
    if (!adapters.has(key)) adapters.set(key, { id, kind: twins ? 'twin' : id, name: `Port ${id}`, port });
    return adapters.get(key)!;
  };
  const link = new Link({
    clock,
    store,
    eventStore,
    adapters: async () => Object.entries(ports).flatMap(([id, port]) => (port.plugged ? adapterOf(id, port) : [])),
    adapterAt: (address) => schemeOf(address) && networkAdapter(parseVia(address)!, ports.a, clock),
    familyOf: ({ model }) => (families as Family[]).find(({ models }) => models.some(({ id }) => id === model))!,
  });

  const bench = {
    link,
    clock,
    store,
    ports,
    port: ports.a,
    samples: {} as Samples,
    events: [] as unknown[],
    messages: [] as string[],
    backups: [] as { name: string; text: string }[],
    questions: [] as Question[],
    /** Plays the user. The default takes the first choice; `undefined` leaves the question open. */
    user: (question: Question): Value | undefined => question.choices?.[0] ?? 'Continue',
    wait: (milliseconds: number) => clock.wait(milliseconds),
    until: (holds: () => unknown, limit?: number) => clock.until(holds, limit),
    finish: <T>(promise: Promise<T>) => clock.finish(promise),
    unit: (id: string) => link.state().units[id]!,
    notices: () => link.state().notices,
    load: (edited: object[], project = TEST_PROJECT) => link.load(project, structuredClone(edited) as Controller[]),
    /** Connects, and waits until it has stopped listening for other traffic. */
    async online(id: string, port = (controllers as Controller[]).find((each) => each.id === id)?.link?.via ?? 'a') {
      await bench.finish(link.connect(id, port));
      await bench.until(() => bench.unit(id).status !== 'listening');
    },
    /** Watches these too, and waits until each has been tried. */
    async read(...addresses: string[]) {
      link.watch([...new Set([...Object.keys(bench.samples), ...addresses])]);
      await bench.until(() =>
        addresses.every((address) => bench.samples[address] && bench.samples[address].problem !== 'Not read yet'),
      );
      return addresses.map((address) => bench.samples[address]!);
    },
  };

  link.onSamples((changed) => Object.assign(bench.samples, changed));
  link.onEvent((_, event) => bench.events.push(structuredClone(event)));
  link.onMessage((text) => bench.messages.push(text));
  link.onBackup((name, text) => bench.backups.push({ name, text }));
  await link.onState((state) => {
    structuredClone(state);
    for (const [id, { job }] of Object.entries(state.units)) {
      if (!job?.question || bench.questions.at(-1) === job.question) continue;
      bench.questions.push(job.question);
      const answer = bench.user(job.question);
      if (answer !== undefined) link.answer(id, answer);
    }
  });
  bench.load(controllers);
  return bench;
}

export type Bench = Awaited<ReturnType<typeof startBench>>;
