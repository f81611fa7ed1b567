import type { Address } from '../core/address';
import { InputError, messageOf } from '../core/errors';
import type { Sample, Samples } from '../core/sample';
import { findPoint } from '../project/points';
import type { Run } from '../sim/run';

interface Watch {
  read?: () => Sample;
  shown?: Sample;
}

/** Finds which of the watched points have changed since it last looked. */
export class Watcher {
  private watches = new Map<Address, Watch>();
  private bound?: { run: Run; generation: number };

  watch(addresses: readonly Address[]): void {
    this.watches = new Map(addresses.map((address) => [address, this.watches.get(address) ?? {}]));
  }

  changes(run: Run): Samples {
    const spoiled = this.bound?.run !== run || this.bound.generation !== run.generation;
    this.bound = { run, generation: run.generation };
    const changed: Samples = {};
    for (const [address, watch] of this.watches) {
      if (spoiled || !watch.read) watch.read = samplerOf(run, address);
      const sample = watch.read();
      if (spoiled || !watch.shown || !same(sample, watch.shown)) changed[address] = watch.shown = sample;
    }
    return changed;
  }
}

function samplerOf(run: Run, address: Address): () => Sample {
  try {
    const then = run.intoSite(address);
    if (then === undefined && findPoint(run.project, address)) throw new InputError('It was added after this moment');
    return run.sampler(then ?? address);
  } catch (error) {
    const sample: Sample = { quality: 'bad', problem: messageOf(error) };
    return () => sample;
  }
}

function same(a: Sample, b: Sample): boolean {
  return (
    Object.is(a.value ?? a.raw, b.value ?? b.raw) &&
    a.quality === b.quality &&
    a.forced === b.forced &&
    a.unsimulated === b.unsimulated
  );
}
