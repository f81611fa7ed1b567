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

function cardOf({ role, kind, format }: Row): string | undefined {
  // The Actions menu has the commands that have names.
  if (role !== 'setting') return role === 'command' && format.kind === 'choice' ? undefined : 'Readings';
  return kind === 'handle' ? 'Handles' : format.kind === 'flag' ? 'Options' : 'Values';
}

const CARDS = ['Handles', 'Values', 'Options', 'Readings'];

/** These properties, in a card for each sort. The readings show while something runs. */
export function DefinedProperties({
  instance,
  rows,
  remark,
}: InstanceProps & { rows: readonly Row[]; remark?: string }): ReactNode {
  const shown = rows.filter(({ key }) => !IN_FRAME.includes(key));
  return (
    <Columns>
      {CARDS.map((card) => {
        const keys = shown.filter((row) => cardOf(row) === card).map(({ key }) => key);
        const title = remark ? `${card} ${remark}` : card;
        return keys.length > 0 && <Properties key={card} {...{ instance, title }} names={keys.join(' ')} />;
      })}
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
