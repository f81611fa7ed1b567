import { ArrowUpRight } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import type { Controller } from '../../../core/controller';
import type { Point } from '../../../core/point';
import type { Value } from '../../../core/value';
import { familyOf } from '../../../devices/families';
import { pointIn } from '../../../project/points';
import { useMode } from '../../state/mode';
import { goToPoint, setSetting } from '../../state/points';
import { IconButton } from '../inputs/Button';
import { Combobox, type Option } from '../inputs/Combobox';
import { LiveValue } from './LiveValue';

/** For a setting whose format is `reference`. */
export interface ReferenceOptions {
  /** What can be picked. The default is the family's `points`. */
  sources?(): readonly Point[];
  /** The setting's value for a picked point. The default is its address. */
  toValue?(source: Point): Value;
}

interface Props extends ReferenceOptions {
  controller: Controller;
  point: Point;
  label?: string;
  disabled?: boolean;
}

/** Shows the name and live value of what a setting points at. Other text, such as a constant, goes to the family as typed. */
export function ReferenceInput({ controller, point, sources, toValue, ...rest }: Props): ReactNode {
  const family = familyOf(controller);
  const address = joinAddress(controller.id, point.address);
  const stored = family.setting(controller, point.address);
  const live = useMode() !== 'edit';
  const source = useMemo(() => {
    const reference = family.references(controller, []).find(({ reader }) => reader === point.address);
    return reference && !reference.controller ? pointIn(controller, reference.source) : undefined;
  }, [family, controller, point]);
  const options = (): Option[] =>
    (sources?.() ?? family.points(controller)).map((option) => ({
      label: option.name,
      detail: option.address,
      pick: () => setSetting(address, toValue?.(option) ?? option.address),
    }));
  const sourceAddress = source && joinAddress(controller.id, source.address);
  return (
    <div className="reference" title={source && `${source.name}\n${stored}`}>
      <Combobox
        {...rest}
        value={source?.name ?? String(stored || '')}
        placeholder="Type a name"
        options={options}
        isLiteral={(text) => /^(#|-?\d+$)/.test(text)}
        onText={(text) => setSetting(address, text || (point.initial ?? ''))}
      >
        {sourceAddress && live && <LiveValue address={sourceAddress} plain />}
        {sourceAddress && (
          <IconButton small icon={ArrowUpRight} label="Go to the source" onClick={() => goToPoint(sourceAddress)} />
        )}
      </Combobox>
    </div>
  );
}
