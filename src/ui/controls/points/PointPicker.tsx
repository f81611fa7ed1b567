import type { ReactNode } from 'react';
import type { Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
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

/** Picks any point of the site by its name or its address. */
export function PointPicker({ value, onPick, onClear, filter = () => true, ...rest }: PointPickerProps): ReactNode {
  const shown = useProject((project) => {
    const found = value ? findPoint(project, value) : undefined;
    return found ? nameInSite(found.controller, found.point.name) : (value ?? '');
  });
  const options = (): Option[] =>
    sitePoints(getProject())
      .filter(filter)
      // A terminal's raw count goes by the same name as its reading, which is the likelier wish.
      .sort((a, b) => Number(!!a.point.terminal?.reading) - Number(!!b.point.terminal?.reading))
      .map(({ address, point }) => ({ label: point.name, detail: address, pick: () => onPick(address) }));
  const onText = (text: string): void => {
    if (!text) return onClear?.();
    const found = findPoint(getProject(), text);
    if (!found || !filter(found)) throw new InputError(`No point that fits here is named "${text}"`);
    onPick(found.address);
  };
  return <Combobox placeholder="Type a name or an address" {...rest} value={shown} options={options} onText={onText} />;
}
