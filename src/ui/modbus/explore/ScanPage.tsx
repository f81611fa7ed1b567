import { Download, Radar } from 'lucide-react';
import type { ReactNode } from 'react';
import { blocksOf, isAnswered, mapTable, notZeroIn, resultOf, valuesTable } from '../../../devices/modbus/explore/map';
import type { ScanInput } from '../../../devices/modbus/explore/procedures';
import type { Stretch } from '../../../devices/modbus/explore/scan';
import { unitOf, type ModbusController } from '../../../devices/modbus/model/controller';
import { endOf } from '../../../devices/modbus/model/ranges';
import { parseWireAddress, referenceOf } from '../../../devices/modbus/model/reference';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Checkbox, FormRow, Select, TextInput } from '../../controls/inputs/inputs';
import { Card, Columns, Page, Section } from '../../controls/layout';
import { Banner, Empty } from '../../controls/notices';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { downloadTable } from '../../controls/tables/downloadTable';
import { Act } from '../../online/Act';
import { ensureOnline } from '../../online/connect';
import { useUnit } from '../../online/link';
import { navigate } from '../../state/route';
import { attempt } from '../../state/toasts';
import { EXPLORE } from '../places';
import { TABLE_OPTIONS, TABLE_TITLES } from '../tables';
import { scanUnit, setExploration, STILL_RUNNING, useExploration } from './state';
import './explore.css';

const STEPS = [
  { value: 1, label: 'Every address' },
  { value: 10, label: 'Every 10th' },
  { value: 100, label: 'Every 100th' },
];
const MOST_EXPLORED = 200;

/** Maps which addresses answer, by reads only. */
export function ScanPage({ controller }: { controller: ModbusController }): ReactNode {
  const { id } = controller;
  const { scan, map } = useExploration(controller);
  const busy = useUnit(id)?.job !== undefined;
  const set = (fields: Partial<ScanInput>): void => setExploration(controller, { scan: { ...scan, ...fields } });
  const start = async (): Promise<void> => {
    if (await ensureOnline(id)) await scanUnit(id, scan, (found) => setExploration(controller, { map: found }));
  };
  const explore = ({ table, address, count }: Stretch): void => {
    setExploration(controller, { range: { table, address, count: Math.min(count, MOST_EXPLORED) } });
    navigate({ controller: id, place: EXPLORE });
  };
  const blocks = map ? blocksOf(map) : [];
  const answering = blocks.filter(isAnswered);
  const span = (block: Stretch, name: (address: number) => string | number): string =>
    block.count > 1 ? `${name(block.address)}–${name(endOf(block) - 1)}` : String(name(block.address));
  const columns: Column<Stretch>[] = [
    { header: 'Table', width: 130, cell: ({ table }) => TABLE_TITLES[table] },
    { header: 'References', width: 126, cell: (block) => span(block, (address) => referenceOf({ ...block, address })) },
    { header: 'Wire', width: 110, cell: (block) => <span className="muted">{span(block, Number)}</span> },
    {
      header: 'Result',
      cell: (block) =>
        isAnswered(block) ? (
          <strong>
            Answers: {counted(block.count, 'value')}, {notZeroIn(block)} not zero
          </strong>
        ) : (
          <span className="muted">{resultOf(block, map!.step)}</span>
        ),
    },
    {
      header: 'Explore',
      hideHeader: true,
      width: 90,
      cell: (block) => isAnswered(block) && <Act run={() => explore(block)}>Explore</Act>,
    },
  ];
  const bound = (key: 'from' | 'to'): ReactNode => (
    <TextInput value={String(scan[key])} onCommit={(text) => set({ [key]: parseWireAddress(text) })} />
  );
  const actions = [
    {
      label: 'Export the map',
      icon: Download,
      enabled: !!map,
      run: () => downloadTable(`${id}-map.csv`, mapTable(map!)),
    },
    {
      label: 'Export the values that were read',
      icon: Download,
      enabled: answering.length > 0,
      run: () => downloadTable(`${id}-registers.csv`, valuesTable(map!)),
    },
  ];
  const scanButton = (
    <Button icon={Radar} variant="primary" disabled={busy} onClick={() => attempt(start)}>
      Scan
    </Button>
  );

  return (
    <Page
      fill
      title="Scan addresses"
      subtitle={`${id}, unit ${unitOf(controller)}`}
      tools={scanButton}
      actions={actions}
    >
      <Card>
        <Columns min={300}>
          <Section>
            <FormRow label="From wire address">{bound('from')}</FormRow>
            <FormRow label="To wire address">{bound('to')}</FormRow>
            <FormRow
              label="In a gap, try"
              hint={scan.step > 1 && `Faster, but a block of fewer than ${scan.step} addresses may be missed.`}
            >
              <Select value={scan.step} options={STEPS} onChange={(step) => set({ step })} />
            </FormRow>
          </Section>
          <div className="scan-tables" role="group" aria-label="Tables">
            {TABLE_OPTIONS.map(({ value: table }) => (
              <Checkbox
                key={table}
                label={TABLE_TITLES[table]}
                checked={scan.tables.includes(table)}
                onChange={(on) =>
                  set({
                    tables: TABLE_OPTIONS.map(({ value }) => value).filter((each) =>
                      each === table ? on : scan.tables.includes(each),
                    ),
                  })
                }
              >
                {TABLE_TITLES[table]}
              </Checkbox>
            ))}
          </div>
        </Columns>
      </Card>
      {map?.stopped && map.stopped !== STILL_RUNNING && (
        <Banner tone="warning">The scan did not finish, so the map ends early. {map.stopped}.</Banner>
      )}
      {map && !map.stopped && (
        <p role="status">
          {answering.length === 0
            ? 'No address answered. Try other tables, or higher addresses: many lists start at 1000, 3000, 4096 or 40000.'
            : `Found ${counted(answering.length, 'block')}.`}
        </p>
      )}
      <Card flush className="grow">
        <DataTable
          fill
          label="Address map"
          rows={blocks}
          columns={columns}
          rowKey={({ table, address }) => `${table} ${address}`}
          empty={
            <Empty icon={Radar} title="No map yet">
              Choose a range and press Scan. It only reads, though a few units clear an alarm or a counter when it is
              read.
            </Empty>
          }
        />
      </Card>
    </Page>
  );
}
