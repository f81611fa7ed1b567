import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { lastAttributeOf, MOST_ATTRIBUTES, type DefinedProperty } from '../../../devices/asi/definitions/definition';
import type { Fault } from '../../../devices/asi/definitions/faults';
import { formatShape, parseShape, shapeExamples } from '../../../devices/asi/definitions/shape';
import { Button, IconButton } from '../../controls/inputs/Button';
import { NumberInput, TextInput } from '../../controls/inputs/inputs';
import { Empty, SeverityIcon } from '../../controls/notices';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { correct, type Review } from './reviews';

/** A property, by its place in the definition, or a line that gave none. */
interface TableRow {
  line: number;
  place?: number;
  reason?: string;
}

interface ReviewTableProps {
  review: Review;
  faults: readonly Fault[];
  current?: number;
  onCurrent(place: number): void;
}

export function changeProperty(place: number, change: Partial<DefinedProperty>): void {
  correct(({ definition }) => Object.assign(definition.properties[place]!, change));
}

/** Adds a word, or a byte, at the first attribute after all the others. Gives its place. */
export function addProperty({ definition: { properties, size, attributes } }: Review, line = 0): number {
  const attribute = Math.min(
    Math.max(-1, ...properties.map((property) => lastAttributeOf(property, size))) + 1,
    attributes - 1,
  );
  correct((draft) => {
    draft.definition.properties.push({ name: '', attribute, mask: size === 1 ? 0xff : 0xffff });
    draft.sources.push(line);
    draft.unplaced = draft.unplaced.filter((one) => one.line !== line);
  });
  return properties.length;
}

function focusInput(cell: HTMLElement | null): void {
  cell?.querySelector('input')?.focus();
}

function removeProperty(place: number): void {
  correct((draft) => [draft.definition.properties.splice(place, 1), draft.sources.splice(place, 1)]);
}

export function ReviewTable({ review, faults, current, onCurrent }: ReviewTableProps): ReactNode {
  const { definition, sources, lines, unplaced } = review;
  const { size, properties } = definition;
  const rows: TableRow[] = [...sources.map((line, place) => ({ line, place })), ...unplaced];
  rows.sort((a, b) => (a.line || Infinity) - (b.line || Infinity) || 0);
  const sourceOf = new Map(lines.map(({ number, source }) => [number, source.replaceAll('**', '')]));
  const labelOf = (place: number, what: string): string =>
    `${what} of ${properties[place]!.name || 'the new property'}`;
  const ofProperty = (cell: (property: DefinedProperty, place: number) => ReactNode) =>
    function Cell({ place }: TableRow): ReactNode {
      return place !== undefined && <div onFocus={() => onCurrent(place)}>{cell(properties[place]!, place)}</div>;
    };

  const source: Column<TableRow> = {
    header: 'Source line',
    cell: ({ line, reason }) => (
      <div className="row" title={reason ? `Not placed, as ${reason}: ${sourceOf.get(line)}` : sourceOf.get(line)}>
        <span className="muted small asi-line-number">{line || ''}</span>
        <span className="truncate">{sourceOf.get(line)}</span>
      </div>
    ),
  };
  const name = ofProperty((property, place) => (
    <div ref={property.name === '' && place === current ? focusInput : undefined}>
      <TextInput
        label={labelOf(place, 'Name')}
        value={property.name}
        placeholder="Its name"
        onCommit={(text) => changeProperty(place, { name: text.trim() })}
      />
    </div>
  ));
  const columns: Column<TableRow>[] = [
    {
      header: 'Problem',
      hideHeader: true,
      width: 34,
      cell: ({ place, reason }) => {
        const fault = faults.find(({ property }) => property === place && place !== undefined)?.message;
        return (
          (fault ?? reason) && (
            <span className="row" title={fault ?? reason}>
              <SeverityIcon severity={fault ? 'error' : 'warning'} />
            </span>
          )
        );
      },
    },
    ...(lines.length > 0 ? [source] : []),
    {
      header: 'Name',
      width: lines.length > 0 ? 190 : undefined,
      cell: (row) =>
        row.reason ? (
          <Button small icon={Plus} onClick={() => onCurrent(addProperty(review, row.line))}>
            Place line {row.line}
          </Button>
        ) : (
          name(row)
        ),
    },
    {
      header: 'Attribute',
      width: 72,
      cell: ofProperty((property, place) => (
        <NumberInput
          label={labelOf(place, 'Attribute')}
          min={0}
          max={MOST_ATTRIBUTES - 1}
          value={property.attribute}
          onCommit={(attribute) => changeProperty(place, { attribute })}
        />
      )),
    },
    {
      header: 'Holds',
      width: 134,
      cell: ofProperty((property, place) => (
        <TextInput
          label={labelOf(place, 'Bits')}
          value={formatShape(property, size)}
          suggestions={shapeExamples(size)}
          onCommit={(text) => changeProperty(place, { ...NO_SHAPE, ...parseShape(text, size) })}
        />
      )),
    },
    {
      header: 'Remove',
      hideHeader: true,
      width: 46,
      cell: ofProperty((property, place) => (
        <IconButton
          small
          icon={X}
          label={`Remove ${property.name || 'the new property'}`}
          onClick={() => removeProperty(place)}
        />
      )),
    },
  ];
  return (
    <DataTable
      fill
      label="Properties"
      {...{ rows, columns }}
      rowKey={(row) => String(row.place ?? `line ${rows.indexOf(row)}`)}
      current={current === undefined ? undefined : String(current)}
      onRowClick={({ place }) => place !== undefined && onCurrent(place)}
      empty={
        <Empty title="No properties yet">
          Choose “Add a property”. Bits that no property names are kept as they are.
        </Empty>
      }
    />
  );
}

const NO_SHAPE = { kind: undefined, mask: undefined, length: undefined, signed: undefined };
