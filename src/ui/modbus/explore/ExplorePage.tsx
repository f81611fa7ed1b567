import { Cable, ChevronLeft, ChevronRight, Download, Eraser, IdCard, Telescope } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Fact } from '../../../core/protocol';
import { clamp } from '../../../core/value';
import { isAnswered, valuesTable, type AddressMap } from '../../../devices/modbus/explore/map';
import { unitOf, type ModbusController } from '../../../devices/modbus/model/controller';
import { ADDRESSES, type Range } from '../../../devices/modbus/model/ranges';
import { parseLocation, referenceOf } from '../../../devices/modbus/model/reference';
import { holdsBits } from '../../../devices/modbus/protocol/frames';
import { Button, IconButton } from '../../controls/inputs/Button';
import { NumberInput, Select, TextInput } from '../../controls/inputs/inputs';
import { Page } from '../../controls/layout';
import { Banner, Empty } from '../../controls/notices';
import { tell } from '../../controls/overlays/Dialog';
import { downloadTable } from '../../controls/tables/downloadTable';
import { TextTable } from '../../controls/tables/TextTable';
import { Act } from '../../online/Act';
import { ensureOnline } from '../../online/connect';
import { link, useUnit } from '../../online/link';
import { useMode } from '../../state/mode';
import { navigate } from '../../state/route';
import { attempt } from '../../state/toasts';
import { SCAN } from '../places';
import { TABLE_OPTIONS } from '../tables';
import { addPoint } from './addPoint';
import { NOTATION_OPTIONS, type GridCell } from './cells';
import { RegisterBrowser } from './RegisterBrowser';
import { setExploration, STILL_RUNNING, useExploration } from './state';
import { useRange } from './useRange';

const MOST_SHOWN = 1000;

/** Any range of any table, live, with no point defined. It only reads. */
export function ExplorePage({ controller }: { controller: ModbusController }): ReactNode {
  const { id } = controller;
  const { range, notation } = useExploration(controller);
  const { cells, map, narrow } = useRange(controller, range);
  const [cleared, setCleared] = useState(0);
  const idle = useMode() === 'edit';
  const move = (fields: Partial<Range>): void => {
    const next = { ...range, ...fields };
    const address = clamp(next.address, 0, ADDRESSES - 1);
    setExploration(controller, { range: { ...next, address, count: Math.min(next.count, ADDRESSES - address) } });
  };
  const exportValues = (): Promise<void> => {
    const stretches = cells.flatMap(({ word, quality }, index) =>
      quality === 'good' ? { table: range.table, address: range.address + index, count: 1, values: [word!] } : [],
    );
    return downloadTable(`${id}-registers.csv`, valuesTable({ stretches, step: 1 }));
  };
  const actions = [
    { label: 'Clear the marks on changed values', icon: Eraser, enabled: !idle, run: () => setCleared(cleared + 1) },
    { label: 'Export these values', icon: Download, enabled: !idle, run: exportValues },
    { label: 'Ask the unit for its identification', icon: IdCard, run: () => showIdentification(id) },
  ];

  return (
    <Page fill title="Explore registers" subtitle={`${id}, unit ${unitOf(controller)}`} actions={actions}>
      <div className="row wrap register-tools">
        <Select label="Table" value={range.table} options={TABLE_OPTIONS} onChange={(table) => move({ table })} />
        <span className="muted" aria-hidden>
          From
        </span>
        <TextInput
          label="From"
          value={referenceOf(range)}
          onCommit={(text) => move(parseLocation(text, range.table))}
        />
        <span className="muted" aria-hidden>
          Count
        </span>
        <NumberInput label="Count" min={1} max={MOST_SHOWN} value={range.count} onCommit={(count) => move({ count })} />
        <IconButton
          icon={ChevronLeft}
          label="Lower addresses"
          disabled={range.address === 0}
          onClick={() => move({ address: range.address - range.count })}
        />
        <IconButton
          icon={ChevronRight}
          label="Higher addresses"
          disabled={range.address + range.count === ADDRESSES}
          onClick={() => move({ address: range.address + range.count })}
        />
        <span className="grow" />
        {!holdsBits(range.table) && (
          <Select
            label="Show as"
            value={notation}
            options={NOTATION_OPTIONS}
            onChange={(chosen) => setExploration(controller, { notation: chosen })}
          />
        )}
      </div>
      {idle ? (
        <Empty
          icon={Telescope}
          title="See a unit's registers, with no list"
          actions={
            <Button icon={Cable} variant="primary" onClick={() => attempt(() => ensureOnline(id))}>
              Connect
            </Button>
          }
        >
          Connect, and this range is read again and again. Select a register to see it as every type and byte order, and
          click the right one to make it a point. Nothing is written.
        </Empty>
      ) : (
        <>
          <RangeBanner {...{ id, cells, map, narrow }} />
          <RegisterBrowser
            key={`${range.table} ${range.address} ${range.count} ${cleared}`}
            {...{ controller, range, cells, notation }}
            onAdd={(row) => addPoint(controller, row)}
          />
        </>
      )}
    </Page>
  );
}

interface RangeBannerProps {
  id: string;
  cells: GridCell[];
  map?: AddressMap;
  narrow(): void;
}

/** Why the grid is empty, and what to try. */
function RangeBanner({ id, cells, map, narrow }: RangeBannerProps): ReactNode {
  const unit = useUnit(id);
  if (!unit || unit.watching || unit.job || map?.stopped === STILL_RUNNING) return null;
  if (map?.stopped)
    return (
      <Banner tone="warning" actions={<Act run={narrow}>Try again</Act>}>
        Not all of this range was tried. {map.stopped}.
      </Banner>
    );
  if (map && !map.stretches.some(isAnswered))
    return (
      <Banner actions={<Act run={() => navigate({ controller: id, place: SCAN })}>Scan for addresses</Act>}>
        No address in this range answers: {cells[0]?.problem}. Try another table or range.
      </Banner>
    );
  if (map || !cells.some(({ quality, problem }) => quality === 'bad' && problem?.startsWith('No reply'))) return null;
  return (
    <Banner tone="warning" actions={<Act run={narrow}>Find the addresses that answer</Act>}>
      No reply. Some units ignore a read that is too long, or that takes in an address which they lack.
    </Banner>
  );
}

async function showIdentification(id: string): Promise<void> {
  if (!(await ensureOnline(id))) return;
  const facts = (await link().runProcedure(id, 'identification')) as Fact[];
  await tell(
    `What ${id} says of itself`,
    facts.length === 0 ? (
      'It gives nothing for function 43 (device identification) or function 17 (server ID). Many units have neither.'
    ) : (
      <TextTable
        className="plain-table"
        columns={['Object', 'Value']}
        rows={facts.map(({ label, text }) => [label, text])}
      />
    ),
  );
}
