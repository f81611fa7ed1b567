import { ArrowUpRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { isConstantText, parseHandleText } from '../../devices/asi/editing/handle-text';
import { formatHandle } from '../../devices/asi/model/handle';
import type { Instance } from '../../devices/asi/model/instance';
import { constantText } from '../../devices/asi/objects/constants';
import { point, points } from '../../devices/asi/model/points';
import { handleTo } from '../../devices/asi/model/references';
import type { Row } from '../../devices/asi/model/row';
import { find } from '../../devices/asi/model/settings';
import { IconButton } from '../controls/inputs/Button';
import { Combobox, type Option } from '../controls/inputs/Combobox';
import { sayOfTyping } from '../controls/inputs/typed';
import { LiveValue } from '../controls/points/LiveValue';
import { useMode } from '../state/mode';
import { goToPoint, setSetting } from '../state/points';
import { sourceOf } from './handle-source';

interface HandlePickerProps {
  instance: Instance;
  row: Row;
  /** Needed outside a form row. */
  label?: string;
}

/** Takes a name, a number, an address or a whole handle, and works the select out by itself. */
export function HandlePicker({ instance, row, label }: HandlePickerProps): ReactNode {
  const { controller } = instance.memory;
  const live = useMode() !== 'edit' && sourceOf(instance, row) !== undefined;
  const handle = instance.handle(row);
  const target = instance.target(row);
  const source = target && joinAddress(controller.id, target.address);
  const set = (value: string): void => setSetting(joinAddress(controller.id, instance.addressOf(row)), value);

  const options = (): Option[] =>
    points(controller).flatMap(({ name, address }) => {
      const text = handleTo(controller, address);
      const block = find(controller, address)?.instance;
      const unlikely = !block?.used || block.address === instance.address;
      return text ? { label: name, detail: text, unlikely, pick: () => set(text) } : [];
    });

  function onText(text: string): void {
    const { handle, note } = parseHandleText(instance, row, text);
    set(handle);
    sayOfTyping(note);
  }

  const shown =
    constantText(instance, row) ?? (target && point(controller, target.address)?.name) ?? formatHandle(handle);
  return (
    <div className="reference" title={handle && `${shown}\n${formatHandle(handle)}`}>
      <Combobox
        {...{ label, options, onText }}
        value={shown}
        placeholder={instance.takesConstants ? 'Name or number' : 'Name'}
        isLiteral={isConstantText}
      >
        {source && live && <LiveValue address={source} plain />}
        {source && <IconButton small icon={ArrowUpRight} label="Go to the source" onClick={() => goToPoint(source)} />}
      </Combobox>
    </div>
  );
}
