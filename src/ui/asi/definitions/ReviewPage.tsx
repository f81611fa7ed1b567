import { ArrowLeft, Check, Plus, Trash2, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import {
  codeOf,
  definitionOf,
  describeLayout,
  lastAttributeOf,
  MOST_ATTRIBUTES,
  sameLayout,
  shareBits,
} from '../../../devices/asi/definitions/definition';
import { faultsOf } from '../../../devices/asi/definitions/faults';
import { formatChoices, parseChoices } from '../../../devices/asi/definitions/shape';
import { hasObject, titleOf } from '../../../devices/asi/model/catalog';
import type { Layout } from '../../../devices/asi/model/row';
import { programOf } from '../../../devices/asi/model/settings';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Checkbox, NumberInput, Select, TextInput } from '../../controls/inputs/inputs';
import { Card, Page } from '../../controls/layout';
import { Banner } from '../../controls/notices';
import { confirm } from '../../controls/overlays/Dialog';
import { Act } from '../../online/Act';
import { attempt } from '../../state/toasts';
import type { ControllerProps } from '../object-view';
import { useUnitAsRead } from '../system/unit-upload';
import { acceptDefinition } from './accepting';
import { addProperty, changeProperty, ReviewTable } from './ReviewTable';
import { correct, endReview, openReview, undoCorrection, useReviews, type Review } from './reviews';

const MOST_DOUBTS = 4;

const SIZES = [
  { value: 2, label: 'Word' },
  { value: 1, label: 'Byte' },
] as const;

/** A definition beside the lines that it was read from, to correct and to accept. */
export function ReviewPage({ controller, review }: ControllerProps & { review: Review }): ReactNode {
  const { definition, unplaced, doubts } = review;
  const { number } = definition;
  const code = codeOf(definition);
  const [current, setCurrent] = useState(0);
  const others = useReviews(({ waiting }) => waiting.length - 1);
  const canUndo = useReviews(({ past }) => past.length > 0);
  const unitAsRead = useUnitAsRead(controller);
  const its = controller.layouts?.[code] ?? unitAsRead?.layouts?.[code];
  const disagrees = its && !sameLayout(its, definition);
  const isLacking = !hasObject(programOf(controller).platform, code);
  const faults = faultsOf(definition);
  const cautions = [
    ...(unplaced.length > 0 ? [`${counted(unplaced.length, 'line')} could not be placed.`] : []),
    ...doubts,
  ];

  async function acceptIt(): Promise<void> {
    if (await acceptDefinition(controller, definition)) endReview(number);
  }
  async function discard(): Promise<void> {
    const body = definitionOf(controller, code)
      ? 'The project keeps the definition that it has.'
      : 'Your corrections are lost.';
    if (await confirm({ title: `Discard this review of ${titleOf(code)}?`, body, action: 'Discard', danger: true }))
      endReview(number);
  }
  const add = (): void => setCurrent(addProperty(review));
  const tools = (
    <Button
      variant="primary"
      icon={Check}
      disabled={faults.length > 0 || !!disagrees || isLacking}
      onClick={() => attempt(acceptIt)}
    >
      Accept
    </Button>
  );
  return (
    <Page
      fill
      title={titleOf(code)}
      subtitle={`Object ${number} · not accepted yet${others > 0 ? ` · ${others} more to review` : ''}`}
      tools={tools}
      actions={[
        { label: 'Add a property', icon: Plus, run: add },
        { label: 'Undo the last correction', icon: Undo2, keys: 'Ctrl+Z', enabled: canUndo, run: undoCorrection },
        { label: 'Leave it for later', icon: ArrowLeft, run: () => openReview(undefined) },
        { label: 'Discard…', icon: Trash2, danger: true, run: discard },
      ]}
    >
      {isLacking && <Banner tone="alarm">This model and firmware have no {titleOf(code)} object.</Banner>}
      {disagrees && (
        <Banner tone="alarm" actions={<Act run={() => takeSizes(its)}>Use the unit’s sizes</Act>}>
          <strong>The unit has {describeLayout(its)}.</strong> Check that the chapter is of its firmware.
        </Banner>
      )}
      {faults[0] && (
        <Banner tone="alarm">
          {faults[0].message}.{faults.length > 1 && ` ${faults.length - 1} more to correct.`}
        </Banner>
      )}
      {cautions.length > 0 && (
        <Banner tone="warning">
          {cautions.slice(0, MOST_DOUBTS).join(' ')}
          {cautions.length > MOST_DOUBTS && ` And ${cautions.length - MOST_DOUBTS} more.`}
        </Banner>
      )}
      <Sizes review={review} agrees={its && !disagrees}>
        <Button small icon={Plus} onClick={add}>
          Add a property
        </Button>
      </Sizes>
      <Card flush className="grow asi-review">
        <ReviewTable {...{ review, faults, current }} onCurrent={setCurrent} />
      </Card>
      {definition.properties[current] && <Details key={current} review={review} place={current} />}
    </Page>
  );
}

/** The properties that lie past the unit's last attribute are of later firmware. */
function takeSizes({ size, dynamic, attributes }: Layout): void {
  correct((draft) => {
    const fits = draft.definition.properties.map((property) => lastAttributeOf(property, size) < attributes);
    const properties = draft.definition.properties.filter((_, place) => fits[place]);
    Object.assign(draft.definition, { size, dynamic, attributes, properties });
    draft.sources = draft.sources.filter((_, place) => fits[place]);
  });
}

function Sizes({ review, agrees, children }: { review: Review; agrees?: boolean; children: ReactNode }): ReactNode {
  const { size, dynamic, attributes, partial } = review.definition;
  const change = (layout: Partial<Layout>): void => correct(({ definition }) => Object.assign(definition, layout));
  return (
    <div className="row wrap asi-sizes">
      <label className="row">
        Data type
        <Select label="Data type" value={size} options={SIZES} onChange={(chosen) => change({ size: chosen })} />
      </label>
      <label className="row">
        Dynamic
        <NumberInput
          label="Dynamic attributes"
          min={0}
          max={MOST_ATTRIBUTES}
          value={dynamic}
          onCommit={(count) => change({ dynamic: count, attributes: count + attributes - dynamic })}
        />
      </label>
      <label className="row">
        Static
        <NumberInput
          label="Static attributes"
          min={0}
          max={MOST_ATTRIBUTES}
          value={attributes - dynamic}
          onCommit={(count) => change({ attributes: dynamic + count })}
        />
      </label>
      <span className="grow muted">{agrees && 'As in the unit'}</span>
      {partial !== undefined && (
        <Checkbox
          label="It names every handle"
          checked={!partial}
          onChange={(isWhole) => correct(({ definition }) => (definition.partial = !isWhole))}
        >
          It names every handle
        </Checkbox>
      )}
      {children}
    </div>
  );
}

/** The current property's source in full, and what has no column. */
function Details({ review, place }: { review: Review; place: number }): ReactNode {
  const { definition, sources, lines } = review;
  const property = definition.properties[place]!;
  const from = sources[place]!;
  const until = Math.min(...sources.filter((line) => line > from));
  const source = from === 0 ? [] : lines.filter(({ number }) => number >= from && number < until);
  const rivals = definition.properties.filter(
    (other) => other !== property && shareBits(other, property, definition.size),
  );
  return (
    <Card
      title={property.name || 'New property'}
      tools={
        rivals.length > 0 && (
          <span className="muted truncate">Shares bits with {rivals.map(({ name }) => name).join(', ')}</span>
        )
      }
    >
      <div className="asi-details">
        {source.length > 0 ? (
          <pre tabIndex={0} role="group" aria-label="Source">
            {source.map((line) => line.source.replaceAll('**', '')).join('\n')}
          </pre>
        ) : (
          <TextInput
            multiline
            label="Help"
            placeholder="What it is for"
            value={property.help ?? ''}
            onCommit={(text) => changeProperty(place, { help: text.trim() || undefined })}
          />
        )}
        {!property.kind && (
          <>
            <TextInput
              multiline
              label="Choices"
              placeholder="Choices, such as 1 = Occupied"
              value={formatChoices(property.choices)}
              onCommit={(text) => changeProperty(place, { choices: parseChoices(text) })}
            />
            <div className="stack">
              <TextInput
                label="Units"
                placeholder="Units"
                value={property.units ?? ''}
                onCommit={(text) => changeProperty(place, { units: text.trim() || undefined })}
              />
              <Checkbox
                label="Read-only"
                checked={!!property.readOnly || property.attribute < definition.dynamic}
                disabled={property.attribute < definition.dynamic}
                onChange={(readOnly) => changeProperty(place, { readOnly: readOnly || undefined })}
              >
                Read-only
              </Checkbox>
            </div>
          </>
        )}
      </div>
    </Card>
  );
}
