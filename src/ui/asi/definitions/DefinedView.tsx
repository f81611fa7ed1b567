import type { ReactNode } from 'react';
import type { Row } from '../../../devices/asi/model/row';
import { Columns } from '../../controls/layout';
import { Banner } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import { InstancePage } from '../InstancePage';
import type { InstanceProps } from '../object-view';
import { Properties } from '../Properties';

/** The frame of the page has these. */
const IN_FRAME = ['enabled', 'storedName'];

/** Cards of these properties: the settings, and while something runs the readings. */
export function DefinedProperties({
  instance,
  rows,
  title = 'Settings',
}: InstanceProps & { rows: readonly Row[]; title?: string }): ReactNode {
  const shown = rows.filter(({ key }) => !IN_FRAME.includes(key));
  const cards = {
    [title]: shown.filter(({ role }) => role === 'setting'),
    Readings: shown.filter(
      ({ role, format }) => role === 'reading' || (role === 'command' && format.kind !== 'choice'),
    ),
  };
  return (
    <Columns>
      {Object.entries(cards).map(
        ([name, own]) =>
          own.length > 0 && (
            <Properties key={name} instance={instance} title={name} names={own.map(({ key }) => key).join(' ')} />
          ),
      )}
    </Columns>
  );
}

/** For an object that the user has defined, and that no stand-in simulates. */
export function DefinedView({ instance }: InstanceProps): ReactNode {
  const { title, code, properties, definition } = instance.object;
  const picture = (
    <Banner actions={<PlaceLink to="definitions">Object definitions</PlaceLink>}>
      {definition!.partial
        ? `Only the handles that you confirmed are known of ${title}.`
        : `${title} is laid out by your definition.`}{' '}
      {code !== 'UTL' && 'Whatever depends on it is marked “not simulated”.'}
    </Banner>
  );
  const content = <DefinedProperties instance={instance} rows={properties} />;
  return <InstancePage {...{ instance, picture }} tabs={[{ label: 'Settings', content }]} />;
}
