import type { ReactNode } from 'react';
import { canSettle, settleSuspect, type Suspect } from '../../../devices/asi/definitions/suspects';
import type { AsiController } from '../../../devices/asi/model/controller';
import { placeOf } from '../../../devices/asi/model/points';
import { Card } from '../../controls/layout';
import { PlaceLink, PointLink } from '../../controls/points/PointLink';
import { Act } from '../../online/Act';
import { editController } from '../../state/points';
import type { ControllerProps } from '../object-view';
import './definitions.css';

function settle(controller: AsiController, { instance: { object }, attribute }: Suspect, isHandle: boolean): void {
  const notice = `Attribute ${attribute} of every ${object.title} is now taken as ${isHandle ? 'the start of a handle' : 'a number'}.`;
  editController(
    controller,
    isHandle ? 'Confirm a handle' : 'Reject a handle',
    (draft) => settleSuspect(draft, object.code, attribute, isHandle),
    { notice },
  );
}

/** Raw words that look like handles. Nothing, if there are none. */
export function Suspects({ controller, suspects }: ControllerProps & { suspects: readonly Suspect[] }): ReactNode {
  if (suspects.length === 0) return null;
  return (
    <Card title="Raw words that look like handles">
      <div className="stack">
        {suspects.map((suspect) => {
          const { instance, attribute, text, point, evidence } = suspect;
          return (
            <div
              key={`${instance.address} ${attribute}`}
              className="row wrap asi-suspect"
              role="group"
              aria-label={`${instance.title}, attribute ${attribute}`}
            >
              <div className="grow">
                <PlaceLink to={placeOf(instance)}>{instance.title}</PlaceLink>, from attribute {attribute}, would read{' '}
                <PointLink point={point} /> <span className="mono muted">{text}</span>
                <div className="muted small">{evidence}.</div>
              </div>
              {canSettle(suspect) ? (
                <>
                  <Act run={() => settle(controller, suspect, true)}>It is a handle</Act>
                  <Act run={() => settle(controller, suspect, false)}>It is not</Act>
                </>
              ) : (
                <span className="muted">Name its select code, or correct the definition</span>
              )}
            </div>
          );
        })}
      </div>
    </Card>
  );
}
