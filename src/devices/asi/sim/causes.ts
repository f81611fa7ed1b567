import type { PointAddress } from '../../../core/address';
import type { Cause } from '../../../core/device';
import { locate, parseTerminal, TERMINAL_OBJECTS } from '../model/address';
import { isLeftOut, lacksMatches } from '../definitions/coverage';
import type { Instance } from '../model/instance';
import type { Memory } from './memory';
import type { AsiNetwork, Node } from '../network/network';
import { feedsOf } from '../network/routes';
import { pairLeader } from '../objects/binary-output/rows';
import { relayCauses } from '../objects/binary-output/relay';
import { handleRows } from '../model/references';
import { overlap, type Row } from '../model/row';

/** What decides a point now. */
export function causesOf(node: Node, network: AsiNetwork, address: PointAddress): Cause[] {
  const { memory, unit } = node;
  const terminal = parseTerminal(memory.platform, address);
  if (terminal) {
    const instance = memory.instance(TERMINAL_OBJECTS[terminal.kind], terminal.index);
    if (terminal.kind === 'IN' || !instance) return [];
    return terminal.kind === 'BO' ? relayCauses(instance) : [{ point: locate(memory, instance.address).address }];
  }
  const { instance, row } = locate(memory, address);
  const fed = feeds(node, network, instance, row).map(({ station, source, sender }) => ({
    controller: station.id,
    point: source,
    note: `Sent by ${sender.title}`,
  }));
  return [...(row.role === 'reading' ? ownCauses(instance, row) : []), ...fed];

  function ownCauses(instance: Instance, row: Row): Cause[] {
    if (instance.object.causes) return instance.object.causes(instance, row, unit);
    if (instance.object.rows.enabled && !instance.enabled) return [{ note: 'It is not enabled' }];
    return handleRows(instance)
      .filter((handle) => instance.handle(handle))
      .map((handle) => instance.cause(handle));
  }
}

/** Why a point cannot be trusted, if any chain of handles and messages brings it a value that is not simulated. */
export function whyUnsimulated(node: Node, network: AsiNetwork, address: PointAddress): string | undefined {
  const own = parseTerminal(node.memory.platform, address) ? undefined : locate(node.memory, address);
  if (own && isLeftOut(own.instance, own.row)) return `The stand-in does not work out ${own.row.label}`;
  const upstream = new Map(behind(node.memory, address).map((instance) => [instance, node]));
  // A map's loop also visits what is added on the way.
  for (const [instance, at] of upstream) {
    const reason = ownReason(instance);
    if (reason) return at === node ? reason : `${at.id}/${reason}`;
    for (const source of readBy(instance)) upstream.set(source, at);
    for (const { station, source } of feeds(at, network, instance))
      for (const sender of behind(station.memory, source)) upstream.set(sender, station);
  }
  return undefined;
}

/** The instances that work a point out. A setting and an input terminal have none. */
function behind(memory: Memory, address: PointAddress): Instance[] {
  const terminal = parseTerminal(memory.platform, address);
  if (!terminal) {
    const { instance, row } = locate(memory, address);
    return row.role === 'reading' || instance.object.fidelity === 'raw' ? [instance] : [];
  }
  const instance =
    terminal.kind === 'IN' ? undefined : memory.instance(TERMINAL_OBJECTS[terminal.kind], terminal.index);
  return instance ? [instance] : [];
}

function readBy(instance: Instance): Instance[] {
  const { memory, object } = instance;
  const leader = object.code === 'OUT' ? pairLeader(instance) : undefined;
  if (leader) return [leader];
  // An unsimulated Clock's holidays are unknown.
  if (object.code === 'SCH') return memory.instances('CLK');
  const targets = instance.enabled ? handleRows(instance).map((row) => instance.target(row)) : [];
  return targets.flatMap((target) => (target && target.row?.role !== 'setting' ? [target.instance] : []));
}

function ownReason(instance: Instance): string | undefined {
  const { fidelity, title, code } = instance.object;
  // Utility only holds values, so one with no stand-in leaves nothing out.
  if ((fidelity === 'raw' || fidelity === 'defined') && code !== 'UTL')
    return `${instance.address} (${title}) is not simulated`;
  if (lacksMatches(instance)) return `${instance.address} (${title}) has settings that are not matched to the stand-in`;
  const blind = handleRows(instance)
    .map((row) => instance.target(row))
    .find((target) => target?.row && isLeftOut(target.instance, target.row));
  if (blind && instance.enabled) return `The stand-in does not work out ${blind.address}`;
  const unnamed = handleRows(instance).find((row) => {
    const handle = instance.handle(row);
    return handle && 'select' in handle && typeof handle.select === 'number';
  });
  return unnamed && instance.enabled ? `${instance.addressOf(unnamed)} has a select code that is not named` : undefined;
}

/** The messages that set an instance, or one of its properties. */
function feeds(
  node: Node,
  network: AsiNetwork,
  instance: Instance,
  row?: Row,
): { station: Node; sender: Instance; source: PointAddress }[] {
  return feedsOf(network.routes, node)
    .filter(({ reader }) => {
      const set = locate(node.memory, reader);
      return set.instance === instance && (!row || instance.object.code === 'REM' || overlap(set.row, row));
    })
    .map(({ route: { station, sender }, source }) => ({ station, sender, source }));
}
