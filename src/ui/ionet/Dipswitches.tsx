import type { ReactNode } from 'react';
import { dipswitchesOf, type Dipswitch } from '../../devices/ionet/model/dipswitches';
import { programOf } from '../../devices/ionet/model/program';
import type { ViewProps } from './places';

const PITCH = 19;
const MARGIN = 32;

/** The two blocks, drawn as they must be set. */
export function Dipswitches({ controller }: ViewProps): ReactNode {
  return (
    <div className="row wrap ionet-dipswitches">
      {dipswitchesOf(programOf(controller)).map((switches, index) => (
        <Block key={index} name={`SW${index + 1}`} switches={switches} />
      ))}
    </div>
  );
}

function Block({ name, switches }: { name: string; switches: Dipswitch[] }): ReactNode {
  const on = switches.flatMap((each, index) => (each.on ? index + 1 : []));
  const width = MARGIN + switches.length * PITCH + 6;
  return (
    <svg
      width={width}
      height={68}
      role="img"
      aria-label={`${name}: ${on.length > 0 ? `${on.join(', ')} on` : 'all off'}`}
    >
      <rect className="body" x={0.5} y={14.5} width={width - 1} height={52} rx={4} />
      <text className="name" x={MARGIN / 2 + 1} y={62}>
        {name}
      </text>
      <text x={MARGIN / 2 + 1} y={31}>
        ON
      </text>
      {switches.map(({ label, on }, index) => (
        <g key={index} transform={`translate(${MARGIN + (index + 0.5) * PITCH} 0)`} data-on={on}>
          <text y={10}>{label}</text>
          <rect className="slot" x={-6} y={20} width={12} height={31} rx={2} />
          <rect className="slider" x={-5} y={on ? 21 : 37} width={10} height={13} rx={1.5} />
          <text y={62}>{index + 1}</text>
        </g>
      ))}
    </svg>
  );
}
