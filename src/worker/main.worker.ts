// The one worker script. The worker's name says which service it is.
import { expose } from 'comlink';
import { SERVICES, type Entry, type ServiceName } from './services';

type Methods = Record<string, (...given: unknown[]) => unknown>;

const loaded: Promise<{ default: object }> = SERVICES[self.name as ServiceName]();
loaded.catch(reportError);

expose({
  call: async (method, ...given) => ((await loaded).default as Methods)[method]!(...given),
  hold: (lock) => new Promise((held) => void navigator.locks.request(lock, () => new Promise(() => held()))),
} satisfies Entry);
