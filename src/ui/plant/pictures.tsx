// Each picture is drawn on 320 by 140, from the plant's settings and, while it runs, its values.
import type { ComponentType, ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { clamp } from '../../core/value';
import type { Plant } from '../../devices/plant/model/model';
import { modelOf, settingOf } from '../../devices/plant/model/points';
import { useMode } from '../state/mode';
import { useSamples } from '../state/samples';
import { LagPicture, RecordingPicture, WeatherPicture, type PictureProps } from './curves';
import './plant.css';

const PICTURES: Record<string, ComponentType<PictureProps>> = {
  fan: FanPicture,
  room: RoomPicture,
  tank: TankPicture,
  lag: LagPicture,
  weather: WeatherPicture,
  recording: RecordingPicture,
};

const NOT_LOGGED = 'Not in the log';

export function PlantPicture({ plant }: { plant: Plant }): ReactNode {
  const { inputs, outputs, description } = modelOf(plant);
  const ports = Object.keys({ ...inputs, ...outputs });
  const samples = useSamples(ports.map((port) => joinAddress(plant.id, port)));
  const live = (port: string): number | undefined => {
    const value = samples[ports.indexOf(port)]?.value;
    return typeof value === 'number' ? value : undefined;
  };
  // With no values a picture is drawn at rest, which a log does not say.
  const isUnknown = useMode() === 'log' && ports.some((port) => live(port) === undefined);
  const Picture = isUnknown ? NotLogged : PICTURES[plant.model];
  return (
    <svg className="plant-picture" viewBox="0 0 320 140" role="img" aria-label={isUnknown ? NOT_LOGGED : description}>
      {Picture && <Picture plant={plant} live={live} setting={(key) => settingOf(plant, key)} />}
    </svg>
  );
}

function NotLogged(): ReactNode {
  return (
    <text x={160} y={74} textAnchor="middle" className="large">
      {NOT_LOGGED}
    </text>
  );
}

function Impeller({ x, y, radius, on }: { x: number; y: number; radius: number; on: boolean }): ReactNode {
  return (
    <g transform={`translate(${x} ${y})`} data-on={on}>
      <circle r={radius} className="part" />
      <g transform={`scale(${radius / 30})`}>
        {[0, 120, 240].map((angle) => (
          <path key={angle} className="blade" transform={`rotate(${angle})`} d="M0 0C-14-8-10-25 2-24C12-22 9-8 0 0" />
        ))}
      </g>
    </g>
  );
}

/** Arrows that are the stronger, the more flows. */
function Flow({ x, y, percent }: { x: number; y: number; percent: number }): ReactNode {
  return <path className="flow" opacity={percent / 100} d={`M${x} ${y - 7}l7 7-7 7m10-14l7 7-7 7`} />;
}

function FanPicture({ live }: PictureProps): ReactNode {
  const [speed, proven] = [live('speed') ?? 0, !!live('proof')];
  return (
    <>
      <path className="duct" d="M10 66H310V114H10" />
      <Flow x={30} y={90} percent={speed} />
      <Impeller x={115} y={90} radius={38} on={speed > 0} />
      <Flow x={172} y={90} percent={speed} />
      <Flow x={274} y={90} percent={speed} />
      <g data-on={proven}>
        <path className="line dashed" d={`M236 ${proven ? 40 : 33}V66`} />
        <path className="line" d={proven ? 'M236 66l16 24' : 'M236 66v29'} />
        <path className="line" d={`M196 40h26${proven ? 'h28' : 'l26-13'}M250 40h26`} />
        <circle className="part" cx={222} cy={40} r={3} />
        <circle className="part" cx={250} cy={40} r={3} />
      </g>
      <text x={236} y={18} textAnchor="middle">
        Proof switch
      </text>
    </>
  );
}

function Coil({ x, label, percent }: { x: number; label: string; percent: number }): ReactNode {
  const height = (48 * percent) / 100;
  return (
    <>
      <rect className="part" x={x} y={66} width={24} height={48} />
      <rect className="level" x={x} y={114 - height} width={24} height={height} />
      <path className="line" d={`M${x} 114l24-48`} />
      <text x={x + 12} y={130} textAnchor="middle">
        {label}
      </text>
    </>
  );
}

/** Its blades stand across the duct when it is shut, and lie along it when it is open. */
function Damper({ x, percent }: { x: number; percent: number }): ReactNode {
  return [80, 100].map((y) => (
    <path key={y} className="line" d="M0-9V9" transform={`translate(${x} ${y}) rotate(${0.9 * percent})`} />
  ));
}

function RoomPicture({ live }: PictureProps): ReactNode {
  const flow = live('fan') ?? 0;
  const degrees = (port: string): string => (live(port) === undefined ? '' : `${live(port)?.toFixed(1)}°`);
  return (
    <>
      <path className="duct" d="M4 70H38V22H232V42H58V70H232V110H4" />
      <text x={4} y={130}>
        Outdoor
      </text>
      <text x={140} y={36} textAnchor="middle">
        Return
      </text>
      <Damper x={20} percent={live('damper') ?? 0} />
      <Flow x={42} y={90} percent={flow} />
      <Coil x={76} label="Cool" percent={live('cooling') ?? 0} />
      <Coil x={114} label="Heat" percent={live('heating') ?? 0} />
      <Impeller x={172} y={90} radius={24} on={flow > 0} />
      <Flow x={205} y={90} percent={flow} />
      <text x={228} y={130} textAnchor="end">
        {degrees('supplyAir')}
      </text>
      <rect className="part" x={232} y={10} width={84} height={112} rx={4} />
      <text x={274} y={58} textAnchor="middle">
        Room
      </text>
      <text x={274} y={80} textAnchor="middle" className="large">
        {degrees('temperature')}
      </text>
    </>
  );
}

function TankPicture({ live, setting }: PictureProps): ReactNode {
  const yOf = (level: number): number => 130 - 116 * clamp(level / (setting('height') || 1), 0, 1);
  const surface = yOf(live('level') ?? setting('startsAt'));
  const float = (port: string, at: string, label: string): ReactNode => (
    <g data-on={!!live(port)}>
      <path className="line dashed" d={`M84 ${yOf(setting(at))}H184`} />
      <circle className="part" cx={100} cy={yOf(setting(at))} r={5} />
      <text x={76} y={yOf(setting(at)) + 4} textAnchor="end">
        {label}
      </text>
    </g>
  );
  return (
    <>
      <rect className="level" x={84} y={surface} width={100} height={130 - surface} />
      <path className="line" d="M84 10V130H184V10M184 122H206V30M280 122V18H312" />
      {float('highFloat', 'highAt', 'High float')}
      {float('lowFloat', 'lowAt', 'Low float')}
      {[30, 76, 122].map((y, index) => (
        <g key={y}>
          <path className="line" d={`M206 ${y}H280`} />
          <Impeller x={246} y={y} radius={15} on={!!live(`pump${index + 1}`)} />
          <text x={220} y={y - 5} textAnchor="middle">
            {index + 1}
          </text>
        </g>
      ))}
    </>
  );
}
