import { proxy } from 'comlink';
import { useCallback, useRef, useSyncExternalStore } from 'react';
import { create } from 'zustand';
import type { Address } from '../../core/address';
import type { PointSource, Sample, Samples, Series } from '../../core/sample';
import type { LocalTime } from '../../core/time';

/** A `PointSource` that may be in a worker. */
export type Source = {
  [K in keyof PointSource]: (
    ...parameters: Parameters<PointSource[K]>
  ) => ReturnType<PointSource[K]> | Promise<ReturnType<PointSource[K]>>;
};

export interface Feed {
  source: Source;
  now(): LocalTime | undefined;
}

const samples = new Map<Address, Sample>();
const listeners = new Map<Address, Set<() => void>>();
/** A log is shown in place of what is running, which goes on. */
const feeds: { running?: Feed; log?: Feed } = {};
let active: Feed | undefined;
let watchQueued = false;

/** Counts the changes of source, for whatever must start again with a new one. */
export const useSourceCount = create(() => 0);

/** Every value shown so far is dropped, so that none outlives the source that gave it. */
export function setSource(feed: Feed | undefined, kind: keyof typeof feeds = 'running'): void {
  if (!feed && !feeds[kind] && kind === 'log') return;
  feeds[kind] = feed;
  const next = feeds.log ?? feeds.running;
  void active?.source.watch([]);
  active = next;
  dropSamples();
  void next?.source.onSamples(proxy((changed) => active === next && receive(changed)));
  queueWatch();
  useSourceCount.setState((count) => count + 1, true);
}

/** For when the running source is about to give every watched value anew. */
export function forgetSamples(): void {
  if (!feeds.log) dropSamples();
}

function dropSamples(): void {
  samples.clear();
  for (const address of listeners.keys()) notify(address);
}

function receive(changed: Samples): void {
  for (const [address, sample] of Object.entries(changed)) {
    if (!listeners.has(address)) continue;
    samples.set(address, sample);
    notify(address);
  }
}

function notify(address: Address): void {
  listeners.get(address)?.forEach((listener) => listener());
}

/** A view mounts hundreds of cells at once, and the source hears of them once. */
function queueWatch(): void {
  if (watchQueued) return;
  watchQueued = true;
  queueMicrotask(() => {
    watchQueued = false;
    for (const [address, watchers] of listeners) {
      if (watchers.size > 0) continue;
      listeners.delete(address);
      samples.delete(address);
    }
    void active?.source.watch([...listeners.keys()]);
  });
}

/** Watches points until the result is called. */
export function watchSamples(addresses: readonly Address[], onChange: () => void): () => void {
  const listener = (): void => onChange();
  for (const address of addresses) {
    if (!listeners.has(address)) queueWatch();
    listeners.set(address, (listeners.get(address) ?? new Set()).add(listener));
  }
  return () => {
    for (const address of addresses) {
      const watchers = listeners.get(address);
      if (watchers?.delete(listener) && watchers.size === 0) queueWatch();
    }
  };
}

/** The latest sample of a point that is being watched. */
export function sampleOf(address: Address): Sample | undefined {
  return samples.get(address);
}

/** `undefined` in Edit mode, and until the first value arrives. */
export function useSample(address: Address | undefined): Sample | undefined {
  const subscribe = useCallback((onChange: () => void) => watchSamples(address ? [address] : [], onChange), [address]);
  return useSyncExternalStore(subscribe, () => (address ? samples.get(address) : undefined));
}

/** For a picture that needs several values at once. The list need not be memoised. */
export function useSamples(addresses: readonly Address[]): readonly (Sample | undefined)[] {
  const key = addresses.join('\n');
  const last = useRef<(Sample | undefined)[]>([]);
  const subscribe = useCallback((onChange: () => void) => watchSamples(key ? key.split('\n') : [], onChange), [key]);
  return useSyncExternalStore(subscribe, () => {
    const now = addresses.map(sampleOf);
    if (now.length !== last.current.length || now.some((sample, i) => sample !== last.current[i])) last.current = now;
    return last.current;
  });
}

export async function readHistory(...parameters: Parameters<PointSource['history']>): Promise<Series[]> {
  return (await active?.source.history(...parameters)) ?? [];
}

/** The wall clock of the source in use. */
export function sourceTime(): LocalTime | undefined {
  return active?.now();
}
