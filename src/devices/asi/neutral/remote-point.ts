// Remote Point, object 2.
import { and, BIT, not, OFF, ON, powered, remote } from '../../../core/neutral/build';
import { rangeOfBits } from '../../../core/neutral/operate';
import type { Signal } from '../../../core/neutral/signal';
import { SECOND } from '../../../core/time';
import type { Route } from '../network/routes';
import { listens, originates, remoteRows as R } from '../objects/remote-point';
import type { Block, Reading } from './block';

const WORD = rangeOfBits(16, true);

export function remotePoint(block: Block): Reading[] {
  const { instance, messages } = block;
  if (!instance.enabled) return [R.value, R.fresh, R.timeOutFault].map((row) => ({ row, value: OFF }));
  if (originates(instance)) return [{ row: R.value, value: block.signed(R.source) }];
  const route = listens(instance) ? messages.originatorOf(instance) : undefined;
  return route ? listener(block, route) : [];
}

function listener({ instance, messages }: Block, route: Route): Reading[] {
  const { sender, station } = route;
  const { id } = station.memory.controller;
  const wait = messages.longestWait(route);
  const interval = sender.is(R.triggerEnable) ? Infinity : Math.max(sender.get(R.updateInterval), 1) * SECOND;
  const sendsEachChange = sender.is(R.changeOfValue) && !(sender.is(R.hysteresisEnable) && sender.is(R.hysteresis));
  const most = wait + (sendsEachChange && interval < Infinity ? 0 : interval);
  // It first sends in its first scan, and the token is first claimed a second after that.
  const firstHeard = 2 * SECOND + wait;
  const needs = messages.allPowered;
  const late = (source: Signal, longest: number): Signal => ({
    ...{ kind: 'received', source, initial: 0, needs, range: source.kind === 'remote' ? WORD : BIT },
    healthy: { least: 0, most: longest, ready: interval < Infinity ? firstHeard : Infinity },
    faulted: { least: 0, most: longest, ready: firstHeard + interval },
  });

  const patience = instance.get(R.updateInterval) * SECOND;
  const timedOut: Signal = {
    kind: 'watchdog',
    name: `${instance.title} is not heard`,
    silent: not(powered(id)),
    heard: firstHeard + interval < patience - SECOND ? needs : OFF,
    raises: patience + SECOND,
    clears: firstHeard + interval,
    range: BIT,
  };
  return [
    { row: R.value, value: late(remote(id, sender.addressOf(R.value), WORD), most), live: true },
    { row: R.timeOutFault, value: timedOut, live: true },
    { row: R.timedOut, value: timedOut, live: true },
    { row: R.fresh, value: and(not(timedOut), late(ON, 0)), live: true },
  ];
}
