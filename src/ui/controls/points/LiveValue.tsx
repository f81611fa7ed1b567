import { Hand } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import type { Address } from '../../../core/address';
import { formatValue, formatWithUnits, scriptValue, type Format } from '../../../core/format';
import type { Point } from '../../../core/point';
import type { Sample } from '../../../core/sample';
import { useMode } from '../../state/mode';
import { inspectPoint } from '../../state/panels';
import { usePoint, type PointRef } from '../../state/points';
import { useSample } from '../../state/samples';
import { openMenu } from '../overlays/Menu';
import { Caveat } from '../notices';
import { pointMenu } from './pointMenu';
import './points.css';

type LiveValueProps = PointRef & {
  /** In place of the point's own. */
  format?: Format;
  /** Only text, with no menu and no tab stop: for use inside something that is clicked. */
  plain?: boolean;
};

const RAW: Format = { kind: 'number' };

/** The attributes by which scripts read a shown value. For an element that draws a value in its own way. */
export function valueAttributes(address: Address, sample: Sample | undefined, format = RAW): Record<string, unknown> {
  const value = sample?.value === undefined ? undefined : scriptValue(sample.value, format);
  return { 'data-point': address, 'data-value': value, 'data-quality': sample?.quality ?? 'bad' };
}

/** A point's value in engineering units: simulated or real, and a dash in Edit mode. A click opens its menu. */
export function LiveValue({ format: given, plain, ...ref }: LiveValueProps): ReactNode {
  const { address, point } = usePoint(ref);
  const sample = useSample(point && address);
  const live = useMode() !== 'edit' && point !== undefined;
  const format = given ?? point?.format ?? RAW;
  const shared = {
    className: 'value',
    title: describe(address, sample),
    'data-forced': sample?.forced,
    'data-on': format.kind === 'flag' && !!sample?.value,
    ...(live && valueAttributes(address, sample, point.format)),
  };
  const content = live ? <Content {...{ sample, format, point }} /> : <span className="value-none">–</span>;
  if (plain || !point) return <span {...shared}>{content}</span>;
  const open = (event: MouseEvent): void => openMenu(event, pointMenu(address));
  return (
    <button
      type="button"
      {...shared}
      aria-haspopup="menu"
      tabIndex={live ? 0 : -1}
      onFocus={() => inspectPoint(address)}
      onClick={open}
      onContextMenu={open}
    >
      {content}
    </button>
  );
}

/** A value in hand, in the same dress. */
export function SampleValue({ address, sample }: { address: Address; sample?: Sample }): ReactNode {
  const { point } = usePoint({ address });
  return (
    point && (
      <span className="value" data-quality={sample?.quality} data-on={point.format.kind === 'flag' && !!sample?.value}>
        <Content sample={sample} format={point.format} point={point} />
      </span>
    )
  );
}

function Content({ sample, format, point }: { sample?: Sample; format: Format; point: Point }): ReactNode {
  if (!sample) return <span className="value-none">…</span>;
  const { value, quality, forced, unsimulated } = sample;
  const text = value === undefined ? undefined : point.secret ? '••••' : formatValue(value, format);
  const units = value === undefined || point.secret ? '' : formatWithUnits(value, format).slice(text?.length);
  return (
    <>
      {forced && <Hand role="img" aria-hidden={false} aria-label="forced" />}
      {format.kind === 'flag' && text !== undefined && !forced && <span className="value-lamp" />}
      <span className={text === undefined ? 'value-none' : 'value-text'}>
        {text ?? 'no value'}
        {units && <span className="value-units">{units}</span>}
      </span>
      {text !== undefined && quality !== 'good' && <span className="value-quality">{quality}</span>}
      {unsimulated && <Caveat kind="not simulated" why={unsimulated} />}
    </>
  );
}

function describe(address: Address, sample: Sample | undefined): string {
  const raw = sample?.value === undefined ? '' : ` · raw ${sample.value}`;
  return [address + raw, sample?.forced && 'Forced', sample?.problem].filter(Boolean).join('\n');
}

/** A large value under its label. Put several in `Readouts`. */
export function Readout({ label, ...props }: LiveValueProps & { label?: string }): ReactNode {
  const { point } = usePoint(props);
  return (
    <Figure label={label ?? point?.label ?? ''}>
      <LiveValue {...props} />
    </Figure>
  );
}

/** As `Readout`, for something that is not one point's value. */
export function Figure({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="readout" role="group" aria-label={label}>
      <span className="muted truncate">{label}</span>
      <span className="readout-value">{children}</span>
    </div>
  );
}

export function Readouts({ children }: { children: ReactNode }): ReactNode {
  return <div className="readouts">{children}</div>;
}
