import { useEffect, useMemo, useRef } from 'react';
import { STAND_IN } from '../../devices/ionet/protocol/frames';
import { Monitor, type Filter } from '../../devices/ionet/protocol/monitor';
import type { Heard } from '../../devices/ionet/protocol/protocol';
import type { Traffic } from '../../devices/ionet/sim/inspection';
import { useLinkEvents } from '../online/link';
import { useMode } from '../state/mode';
import { usePoll } from '../state/poll';
import { useSourceCount } from '../state/samples';
import { simulation, useSimulation } from '../state/simulation';

const REDRAW = 250;

/** A monitor that hears what this controller's network carries, simulated or real. It renders again as that comes. */
export function useMonitor(id: string, filter: Filter): Monitor {
  const simulating = useMode() === 'simulate';
  const source = useSourceCount();
  // eslint-disable-next-line react-hooks/exhaustive-deps -- Each run and each connection starts afresh.
  const monitor = useMemo(() => new Monitor(simulating ? STAND_IN.crc : undefined), [simulating, source, id]);
  const heardUntil = useRef(0);

  useEffect(() => {
    monitor.filter = filter;
  }, [monitor, filter]);

  useEffect(() => {
    heardUntil.current = 0;
  }, [monitor]);

  // Each answer renders the view again, also online, where the bytes come as events.
  usePoll(
    `traffic ${id}`,
    async () => {
      if (!useSimulation.getState().status) return;
      const { now, turns } = (await simulation().inspect(id, `traffic ${heardUntil.current}`)) as Traffic;
      if (now < heardUntil.current) monitor.rewind(now);
      heardUntil.current = now;
      for (const { time, bytes } of turns) monitor.hear(time, bytes);
    },
    REDRAW,
  );
  useLinkEvents<Heard>(id, ({ kind, time, bytes }) => kind === 'heard' && monitor.hear(time, bytes));
  return monitor;
}
