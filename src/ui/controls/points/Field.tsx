import { Hand } from 'lucide-react';
import { useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import { joinAddress, type Address } from '../../../core/address';
import type { Controller } from '../../../core/controller';
import type { Finding } from '../../../core/finding';
import type { Format } from '../../../core/format';
import { sameValue, type Point } from '../../../core/point';
import type { Value } from '../../../core/value';
import { familyOf } from '../../../devices/families';
import { getExtensions } from '../../state/extensions';
import { useFindings } from '../../state/findings';
import { isOfUnit, useMode } from '../../state/mode';
import { inspectPoint } from '../../state/panels';
import { setSetting, usePoint, type PointRef } from '../../state/points';
import { useSample } from '../../state/samples';
import { CommandButton } from './CommandButton';
import { FormRow } from '../inputs/inputs';
import { LiveValue } from './LiveValue';
import { openMenu } from '../overlays/Menu';
import { SeverityIcon } from '../notices';
import { pointMenu } from './pointMenu';
import { ReferenceInput, type ReferenceOptions } from './ReferenceInput';
import { ValueInput } from '../inputs/ValueInput';
import './points.css';

type FieldProps = PointRef &
  ReferenceOptions & {
    /** In place of the point's own. */
    label?: string;
    format?: Format;
    disabled?: boolean;
    /** An editor of the view's own, in place of the one that suits the format. */
    children?: ReactNode;
  };

interface Target {
  address: Address;
  controller: Controller;
  point: Point;
}

/** An edit reaches the simulation within these milliseconds, and the value that it replaces must not flash up meanwhile. */
const EDIT_IN_FLIGHT = 300;

const HOLDER = { edit: '', simulate: 'now', online: 'unit', log: 'logged' };

/** A labelled row for any point: a setting's editor, a reading's value, a command's button. Nothing, if there is no such point. */
export function Field({ hint, ...props }: FieldProps & { hint?: ReactNode }): ReactNode {
  const { target, finding } = useTarget(props);
  if (!target) return null;
  return (
    <FormRow
      label={props.label ?? target.point.label}
      aside={<Aside {...target} format={props.format} />}
      hint={finding ? <FindingText finding={finding} /> : hint}
      {...fieldAttributes(target, finding)}
    >
      <Editor key={target.address} target={target} props={{ ...props, label: undefined }} />
    </FormRow>
  );
}

/** A `Field` with no label beside it, for a table's cell or a picture. */
export function Setting(props: FieldProps): ReactNode {
  const { target, finding } = useTarget(props);
  if (!target) return null;
  return (
    <div className="setting" title={finding?.message} {...fieldAttributes(target, finding)}>
      <Editor key={target.address} target={target} props={{ ...props, label: props.label ?? target.point.name }} />
      {finding && <SeverityIcon severity={finding.severity} />}
      <Aside {...target} format={props.format} />
    </div>
  );
}

function useTarget(ref: PointRef): { target?: Target; finding?: Finding } {
  const { controller, point } = usePoint(ref);
  const target = controller && point && { controller, point, address: joinAddress(controller.id, point.address) };
  return { target, finding: useFindings(({ byPoint }) => target && byPoint.get(target.address)) };
}

function fieldAttributes({ address }: Target, finding: Finding | undefined): ComponentProps<'div'> {
  return {
    ...{ 'data-field': address, 'data-severity': finding?.severity },
    onFocus: () => inspectPoint(address),
    onPointerDown: () => inspectPoint(address),
    // Text that is being typed keeps the browser's own menu, for pasting.
    onContextMenu: (event) =>
      (event.target as Element).matches('.input > input') || openMenu(event, pointMenu(address)),
  };
}

function FindingText({ finding }: { finding: Finding }): ReactNode {
  return (
    <span className="field-finding">
      <SeverityIcon severity={finding.severity} />
      {finding.message}
    </span>
  );
}

function Editor({ target, props }: { target: Target; props: FieldProps }): ReactNode {
  const { address, controller, point } = target;
  const { label, disabled, children, sources, toValue, format = point.format } = props;
  if (children) return children;
  if (point.role === 'reading') return <LiveValue address={address} format={format} />;
  if (point.role === 'command') return <CommandButton {...{ address, disabled }} />;
  if (format.kind === 'reference')
    return <ReferenceInput {...{ controller, point, label, disabled, sources, toValue }} />;
  return (
    <ValueInput
      {...{ format, label, disabled }}
      secret={point.secret}
      value={familyOf(controller).setting(controller, point.address)}
      onCommit={(value) => setSetting(address, value)}
    />
  );
}

/** The running value where it is not the project's, with whatever extensions add to it. */
function Aside({ address, controller, point, format }: Target & { format?: Format }): ReactNode {
  const mode = useMode();
  const isSetting = point.role === 'setting';
  const sample = useSample(isSetting && !point.secret ? address : undefined);
  const setting = isSetting ? familyOf(controller).setting(controller, point.address) : undefined;
  const unequal = sample?.value !== undefined && !same(sample.value, setting, point);
  const differs = useHasLasted(unequal, EDIT_IN_FLIGHT) || (unequal && isOfUnit(mode));
  if (!isSetting) return null;
  // Online or in a log, a field with nothing beside it must mean that the unit holds this value.
  // A family with no driver has no setting that can be read, and its pages say that once.
  const isReadable = !point.secret && familyOf(controller).protocol?.driver !== undefined;
  const unconfirmed = isOfUnit(mode) && isReadable && sample?.quality !== 'good';
  if (!differs && !unconfirmed && !sample?.forced) return null;
  return (
    <span className="field-aside">
      <span className="field-mark" data-forced={sample?.forced} aria-hidden>
        {sample?.forced ? <Hand /> : differs ? '≠' : '?'}
      </span>
      <span className="field-running" data-differs={differs}>
        {mode === 'log' && unconfirmed ? (
          'not logged'
        ) : (
          <>
            {HOLDER[mode]}
            {sample?.value === '' && sample.quality === 'good' && ' not set'}
            <LiveValue address={address} format={format} />
          </>
        )}
        {getExtensions().map(
          ({ FieldAdornment }, index) =>
            FieldAdornment && <FieldAdornment key={index} {...{ address, point, setting }} />,
        )}
      </span>
    </span>
  );
}

function useHasLasted(condition: boolean, milliseconds: number): boolean {
  const [lasted, setLasted] = useState(false);
  useEffect(() => {
    if (!condition) return;
    const timer = setTimeout(() => setLasted(true), milliseconds);
    return () => {
      clearTimeout(timer);
      setLasted(false);
    };
  }, [condition, milliseconds]);
  return condition && lasted;
}

function same(running: Value, setting: Value | undefined, point: Point): boolean {
  return point.format.kind === 'flag' ? !running === !setting : sameValue(point, running, setting);
}
