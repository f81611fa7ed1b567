import { Cable, ChevronDown, Lock, LockOpen, Radio, Send, TriangleAlert, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { splitAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { sameValue } from '../../core/point';
import type { Value } from '../../core/value';
import { schemeOf } from '../../core/via';
import type { CableState, UnitState, UnitStatus } from '../../link/state';
import { Button, IconButton } from '../controls/inputs/Button';
import { Menu } from '../controls/overlays/Menu';
import { Badge } from '../controls/notices';
import type { PointProps } from '../state/extensions';
import { useMode } from '../state/mode';
import { useProject } from '../state/project';
import { useRoute } from '../state/route';
import { useSample } from '../state/samples';
import { attempt } from '../state/toasts';
import { backupActions, connectionActions, transferActions } from './actions';
import { protocolOf, useLink, useUnit } from './link';
import { sendValue } from './writing';
import './online.css';

const MOST_PORTS_NAMED = 3;

const STATUSES: Record<UnitStatus, string> = {
  listening: 'Listening',
  traffic: 'Line in use',
  connecting: 'Port open',
  online: 'Online',
  watching: 'Watching the bus',
  silent: 'No reply',
  unplugged: 'Unplugged',
  closing: 'Disconnecting',
  different: 'Different device',
  unfinished: 'Unfinished',
};

export function statusOf({ status, loss }: UnitState): string {
  return loss ? 'Connection lost' : STATUSES[status];
}

/** Its baud rate and framing where they are set from here, and else how it is reached. */
export function lineText({ port, line, dial }: CableState): string {
  const scheme = schemeOf(port);
  if (dial) return `call to ${dial}`;
  if (scheme === 'modbus-tcp') return 'Modbus TCP';
  return scheme === 'tcp' ? 'raw TCP' : `${line.baud} ${line.framing}`;
}

export function isTroubled(status: UnitStatus): boolean {
  return !['listening', 'connecting', 'online', 'watching', 'closing'].includes(status);
}

/** In the controller's row of the tree. */
export function ControllerMark({ controller: { id } }: { controller: Controller }): ReactNode {
  const status = useLink(({ units }) => units[id]?.status);
  const text = useLink(({ units }) => status && units[id] && statusOf(units[id]));
  const served = useLink(({ served }) => Object.hasOwn(served, id));
  if (!status && !served) return null;
  const troubled = status !== undefined && isTroubled(status);
  const Icon = !status ? Radio : troubled ? TriangleAlert : Cable;
  const label = text ?? 'Slave simulator';
  return <Icon className="link-mark" data-troubled={troubled} role="img" aria-hidden={false} aria-label={label} />;
}

/** In the top bar: whether the selected unit can be written to, and all that can be done with it. On a page of the site, it is a unit that is unlocked. */
export function UnitMenu(): ReactNode {
  const unlocked = useLink(({ units }) => Object.keys(units).find((each) => units[each]!.unlocked));
  const id = useRoute((route) => route.controller) ?? unlocked ?? '';
  const controller = useProject(({ controllers }) => controllers.find((candidate) => candidate.id === id));
  const unit = useUnit(id);
  if (!controller || !unit) return null;
  const access =
    protocolOf(controller)?.listenOnly || unit.watching
      ? 'listening only'
      : unit.unlocked
        ? 'writing unlocked'
        : 'read-only';
  const trigger = (
    <Button icon={unit.unlocked ? LockOpen : Lock} className="unit-menu" data-unlocked={unit.unlocked}>
      <span className="truncate">
        {id}: {access}
      </span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu
      trigger={trigger}
      items={() => [
        ...transferActions(controller),
        ...backupActions(controller),
        'separator',
        ...connectionActions(controller),
      ]}
    />
  );
}

/** In the status bar: every open port. */
export function OpenPorts(): ReactNode {
  const { units, served } = useLink();
  const ports = new Map([...Object.values(units), ...Object.values(served)].map((user) => [user.port, user]));
  if (ports.size > MOST_PORTS_NAMED) {
    const lost = [...ports.values()].filter(({ unplugged }) => unplugged).length;
    return (
      <Badge
        tone={lost > 0 ? 'alarm' : 'online'}
        title={[...ports.values()].map(({ portName }) => portName).join(', ')}
      >
        <Cable aria-hidden />
        {ports.size} connections{lost > 0 && ` · ${lost} lost`}
      </Badge>
    );
  }
  return [...ports.values()].map((cable) => (
    <Badge key={cable.port} tone={cable.unplugged ? 'alarm' : 'online'}>
      {cable.unplugged ? <Unplug aria-hidden /> : <Cable aria-hidden />}
      {cable.portName} · {cable.loss ? 'lost' : cable.unplugged ? 'unplugged' : lineText(cable)}
    </Badge>
  ));
}

/** Beside a setting whose value in the project is not the unit's. */
export function SendButton({ address, point, setting }: PointProps & { setting: Value | undefined }): ReactNode {
  const { controller } = splitAddress(address);
  const connected = useLink(({ units }) => units[controller]?.address !== undefined);
  const sample = useSample(useMode() === 'online' && connected && !point.secret ? address : undefined);
  const held = sample?.quality === 'good' ? sample.value : sample?.raw;
  if (setting === undefined || held === undefined || sameValue(point, held, setting)) return null;
  return (
    <IconButton
      small
      icon={Send}
      label={`Send ${point.label} to the unit…`}
      onClick={() => attempt(() => sendValue(address, setting))}
    />
  );
}
