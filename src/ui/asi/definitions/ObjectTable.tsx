import type { ReactNode } from 'react';
import { definitionOf, describeLayout } from '../../../devices/asi/definitions/definition';
import { CODES, titleOf, type Code } from '../../../devices/asi/model/catalog';
import { programOf } from '../../../devices/asi/model/settings';
import { isBuiltIn } from '../../../devices/asi/objects/list';
import { Card } from '../../controls/layout';
import { Badge } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import { Headings } from '../../controls/tables/Headings';
import { Act } from '../../online/Act';
import type { ControllerProps } from '../object-view';
import { acceptDefinition, hasStandIn, removeDefinition } from './accepting';
import { openReview, reviewDefinition, useReviews } from './reviews';

/** Each object that is defined, is under review, or is allocated and lacks a definition. */
export function ObjectTable({ controller }: ControllerProps): ReactNode {
  const waiting = useReviews((reviews) => reviews.waiting).map(({ definition }) => CODES[definition.number]);
  const memory = programOf(controller);
  const codes = CODES.filter(
    (code) => !isBuiltIn(code) && (memory.count(code) > 0 || definitionOf(controller, code) || waiting.includes(code)),
  );
  return (
    <Card title="Objects">
      <table className="plain-table asi-objects" aria-label="Objects">
        <Headings of={['Chapter', 'Object', 'Definition', { hidden: 'Actions' }]} />
        <tbody>
          {codes.map((code) => (
            <tr key={code}>
              <td>{CODES.indexOf(code)}</td>
              <td>
                <PlaceLink to={code}>{titleOf(code)}</PlaceLink>
              </td>
              <td>
                <Standing {...{ controller, code }} />
              </td>
              <td>
                <Actions {...{ controller, code }} isWaiting={waiting.includes(code)} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}

function Standing({ controller, code }: ControllerProps & { code: Code }): ReactNode {
  const given = definitionOf(controller, code);
  const { fidelity, definition } = programOf(controller).object(code);
  if (!given)
    return (
      <span className="muted">
        None: {fidelity === 'raw' || code === 'UTL' ? 'raw attributes' : 'a stand-in, for simulation only'}
      </span>
    );
  if (!definition)
    return <Badge tone="warning">Not used: the unit has {describeLayout(controller.layouts![code]!)}</Badge>;
  if (definition.partial) return 'Only the handles that you confirmed';
  const { length } = definition.properties;
  const isMatched = Object.keys(definition.matches ?? {}).length > 0;
  const simulation = !hasStandIn(definition)
    ? ''
    : isMatched
      ? ', matched to the stand-in'
      : ', not matched to the stand-in';
  return `${length} ${length === 1 ? 'property' : 'properties'}${simulation}`;
}

function Actions({ controller, code, isWaiting }: ControllerProps & { code: Code; isWaiting: boolean }): ReactNode {
  const definition = definitionOf(controller, code);
  const isInForce = !!programOf(controller).object(code).definition;
  return (
    <div className="row">
      {isWaiting && <Act run={() => openReview(CODES.indexOf(code))}>Continue the review</Act>}
      {definition && isInForce && hasStandIn(definition) && (
        <Act run={() => acceptDefinition(controller, definition)}>Match…</Act>
      )}
      {definition && !isWaiting && <Act run={() => reviewDefinition(definition)}>Correct</Act>}
      {definition && <Act run={() => removeDefinition(controller, definition)}>Remove</Act>}
    </div>
  );
}
