import type { ReactNode } from 'react';
import { settingRows } from '../../devices/asi/model/settings';
import { initialOf } from '../../devices/asi/model/stored';
import { Button } from '../controls/inputs/Button';
import { Field } from '../controls/points/Field';
import { Card } from '../controls/layout';
import type { InstanceProps } from './object-view';
import { setProperties } from './Properties';

/** What is set although the firmware lacks it. The tabs hide these, so this is where their problems lead. */
export function BeyondFirmware({ instance }: InstanceProps): ReactNode {
  const rows = settingRows(instance).filter(
    (row) => !instance.has(row) && instance.read(row) !== initialOf(instance, row),
  );
  if (rows.length === 0) return null;
  const blanks = Object.fromEntries(rows.map((row) => [row.key, initialOf(instance, row)]));
  const clear = (): void => setProperties(instance, 'Clear what the firmware lacks', blanks);
  return (
    <Card
      title={`Set, but not in firmware ${instance.platform.firmware}`}
      tools={
        <Button small onClick={clear}>
          Clear
        </Button>
      }
    >
      {rows.map((row) => (
        <Field key={row.key} point={instance.addressOf(row)} />
      ))}
    </Card>
  );
}
