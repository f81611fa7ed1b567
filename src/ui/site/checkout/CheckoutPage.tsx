import { ClipboardCheck } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Table } from '../../../core/table';
import { checkoutRows, checkoutTable, tallyOf } from '../../../studies/checkout';
import { downloadTable } from '../../controls/tables/downloadTable';
import { Checkbox, Select, TextInput } from '../../controls/inputs/inputs';
import { Card, Page } from '../../controls/layout';
import { Menu, type MenuItem } from '../../controls/overlays/Menu';
import { Banner, Empty } from '../../controls/notices';
import { Headings } from '../../controls/tables/Headings';
import { TextTable } from '../../controls/tables/TextTable';
import { printView } from '../../controls/transfer';
import { NotConnected } from '../../online/LinkBanners';
import { useMode } from '../../state/mode';
import { ControllerScope } from '../../state/points';
import { useProject } from '../../state/project';
import { navigate } from '../../state/route';
import { setTester, useTester } from './entries';
import { HEADINGS, TerminalRow } from './TerminalRow';
import './checkout.css';

/** `place` is the controller whose sheet is shown. */
export default function CheckoutPage({ place }: { place: string }): ReactNode {
  const project = useProject();
  const mode = useMode();
  const tester = useTester();
  const [spares, setSpares] = useState(false);
  const { controllers } = project;
  const controller = controllers.find(({ id }) => id === place) ?? controllers[0];
  const rows = useMemo(
    () => (controller ? checkoutRows(project, controller, spares) : []),
    [project, controller, spares],
  );
  if (!controller)
    return (
      <Empty icon={ClipboardCheck} title="Add a controller first">
        Each controller gets a sheet, with a row for each of its terminals.
      </Empty>
    );

  const print = (tables: Table[]): void => printView(<PrintedSheets site={project.name ?? ''} tables={tables} />);
  const all = (filled: boolean): Table[] =>
    controllers
      .map((each) => checkoutTable(each, checkoutRows(project, each, spares), filled))
      .filter((table) => table.rows.length > 0);
  const exportAs = (suffix: string): Promise<void> => {
    const table = checkoutTable(controller, rows, true);
    return downloadTable(`${controller.id}-checkout.${suffix}`, [table.columns, ...table.rows]);
  };
  const prints: MenuItem[] = [
    { label: 'This sheet, blank', run: () => print([checkoutTable(controller, rows, false)]) },
    { label: 'This sheet, filled in', run: () => print([checkoutTable(controller, rows, true)]) },
    'separator',
    { label: 'Every sheet, blank', run: () => print(all(false)) },
    { label: 'Every sheet, filled in', run: () => print(all(true)) },
  ];
  const exports: MenuItem[] = [
    { label: 'As XLSX', run: () => exportAs('xlsx') },
    { label: 'As CSV', run: () => exportAs('csv') },
  ];
  const tools = (
    <>
      <Menu label="Export" items={exports} />
      <Menu label="Print" items={prints} />
    </>
  );
  const { passed, failed, simulated } = tallyOf(rows);
  const tally = `${passed} of ${rows.length} passed, ${failed} failed${simulated ? `, ${simulated} only simulated` : ''}`;
  return (
    <Page title="Checkout" subtitle={rows.length > 0 && tally} tools={tools}>
      <div className="row wrap checkout-tools">
        <Select
          label="Controller"
          value={controller.id}
          options={controllers.map(({ id, name, model }) => ({ value: id, label: `${id} · ${name ?? model}` }))}
          onChange={(id) => navigate({ place: `checkout/${id}` })}
        />
        <Checkbox label="Spare terminals too" checked={spares} onChange={setSpares}>
          Spare terminals too
        </Checkbox>
        <span className="grow" />
        <span className="muted" aria-hidden>
          Sign as
        </span>
        <TextInput label="Sign as" placeholder="Initials" value={tester} onCommit={setTester} />
      </div>
      {mode === 'simulate' && (
        <Banner>What you fill in now is marked as simulated. Go online for the site's own values.</Banner>
      )}
      <NotConnected id={controller.id} />
      <Card flush className="checkout-sheet">
        {rows.length === 0 ? (
          <Empty icon={ClipboardCheck} title={`${controller.id} has no terminals in use`}>
            Configure its inputs and outputs, or list the spare ones.
          </Empty>
        ) : (
          <table className="plain-table site-table" aria-label={`Checkout of ${controller.id}`}>
            <Headings of={HEADINGS} />
            <tbody>
              <ControllerScope value={controller.id}>
                {rows.map((row) => (
                  <TerminalRow key={row.address} row={row} controller={controller} />
                ))}
              </ControllerScope>
            </tbody>
          </table>
        )}
      </Card>
    </Page>
  );
}

function PrintedSheets({ site, tables }: { site: string; tables: readonly Table[] }): ReactNode {
  return tables.map(({ title, columns, rows }) => (
    <section key={title} className="checkout-print">
      <h1>Checkout: {site}</h1>
      <h2>{title}</h2>
      <TextTable columns={columns} rows={rows} />
    </section>
  ));
}
