import type { ReactNode } from 'react';
import type { Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { Point } from '../../../core/point';
import { findPoint, nameInSite, sitePoints, type SitePoint } from '../../../project/points';
import { getProject, useProject } from '../../state/project';
import { Combobox, type Option } from '../inputs/Combobox';

interface PointPickerProps {
  /** Left out, the field empties after each pick, as suits "Add a point". */
  value?: Address;
  onPick(address: Address): void;
  /** Allows an empty field. */
  onClear?(): void;
  filter?(candidate: SitePoint): boolean;
  label?: string;
  placeholder?: string;
  disabled?: boolean;
}

/** A terminal's raw count goes by the same name as its reading, which is the likelier wish. Spare terminals come last. */
export function likelierFirst(a: Point, b: Point): number {
  const rank = ({ terminal }: Point): number => (!terminal ? 0 : !terminal.used ? 2 : terminal.reading ? 1 : 0);
  return rank(a) - rank(b);
}

/** Picks any point of the site by its name or its address. */
export function PointPicker({ value, onPick, onClear, filter = () => true, ...rest }: PointPickerProps): ReactNode {
  const shown = useProject((project) => {
    const found = value ? findPoint(project, value) : undefined;
    return found ? nameInSite(found.controller, found.point.name) : (value ?? '');
  });
  const options = (): Option[] =>
    sitePoints(getProject())
      .filter(filter)
      .sort((a, b) => likelierFirst(a.point, b.point))
      .map(({ address, point }) => ({ label: point.name, detail: address, pick: () => onPick(address) }));
  const onText = (text: string): void => {
    if (!text) return onClear?.();
    const found = findPoint(getProject(), text);
    if (!found || !filter(found)) throw new InputError(`No point that fits here is named "${text}"`);
    onPick(found.address);
  };
  return <Combobox placeholder="Type a name or an address" {...rest} value={shown} options={options} onText={onText} />;
}
