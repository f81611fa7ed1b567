// A checkout result speaks for the sensor that the terminal had when it was signed.
import { produce } from 'immer';
import type { Finding } from '../core/finding';
import type { Terminal } from '../core/point';
import { findPoint } from './points';
import type { CheckoutEntry, Project } from './project';

/** Zeros after the point say how a range is shown, and not what it is. */
const plain = (sensor = ''): string => sensor.replace(/\d+\.\d+/g, (number) => String(Number(number)));

/** The sensor that it was signed for, if the terminal now has another. */
export function formerSensor({ result, sensor }: CheckoutEntry, terminal: Terminal | undefined): string | undefined {
  return result && terminal && plain(sensor) !== plain(terminal.sensor) ? sensor : undefined;
}

export function checkSignedSensors(project: Project): Finding[] {
  return Object.entries(project.checkout ?? {}).flatMap(([address, entry]): Finding[] => {
    const former = formerSensor(entry, terminalAt(project, address));
    const message = `The checkout of ${address} was signed for another sensor (${former}). Check it again.`;
    return former ? [{ severity: 'warning', message, path: ['checkout', address] }] : [];
  });
}

/** After an edit that only gives the same sensors' ranges in other units. */
export function withSensorsRestated(before: Project, after: Project): Project {
  return produce(after, (draft) => {
    for (const [address, entry] of Object.entries(before.checkout ?? {}))
      if (entry.sensor && !formerSensor(entry, terminalAt(before, address)))
        draft.checkout![address]!.sensor = terminalAt(after, address)?.sensor ?? entry.sensor;
  });
}

function terminalAt(project: Project, address: string): Terminal | undefined {
  return findPoint(project, address)?.point.terminal;
}
