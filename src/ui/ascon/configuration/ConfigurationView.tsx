import { Workflow } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { databaseOf, digestOf, netlistOf } from '../../../devices/ascon/model/configuration';
import type { AsconController } from '../../../devices/ascon/model/controller';
import { mbaDoubt, mbaOf, namesHold } from '../../../devices/ascon/exchange/mba';
import { parseS19 } from '../../../devices/ascon/exchange/s19';
import { requireMember } from '../../../project/points';
import { askToRemove } from '../../controls/points/askToRemove';
import { Button } from '../../controls/inputs/Button';
import { Card, Columns, Page } from '../../controls/layout';
import { Badge, Banner, Empty } from '../../controls/notices';
import { Tabs } from '../../controls/Tabs';
import { useMode } from '../../state/mode';
import { useSample } from '../../state/samples';
import { attempt } from '../../state/toasts';
import { downloadS19, exportFile, importMba, importS19, readConfiguration } from './configuration-actions';
import { MenuTable, NamesTable, VariableTable } from './database-tables';
import { NetlistBrowser } from './NetlistBrowser';
import type { ViewProps } from '../parts';

export function ConfigurationView({ controller }: ViewProps): ReactNode {
  const { id, s19, mba } = controller;
  const database = databaseOf(controller);
  const netlist = netlistOf(controller);
  const blank = database.netlist.length === 0;
  const doubt = mbaDoubt(controller);
  const mode = useMode();
  const inUnit = useSample(mode === 'online' ? joinAddress(id, 'CONFIG.netlist') : undefined);
  const inFile = useMemo(() => s19 && digestOf(parseS19(s19.lines).database.netlist), [s19]);
  const differs = inUnit?.quality === 'good' && inUnit.value !== netlist;
  // Under another netlist, the same variable belongs to another pin.
  const live = mode === 'simulate' || inUnit?.value === netlist;
  const button = (label: string, run: () => unknown, disabled = false): ReactNode => (
    <Button small disabled={disabled} onClick={() => attempt(run)}>
      {label}
    </Button>
  );
  const remove = (field: 's19' | 'mba') => () =>
    askToRemove({
      label: 'Remove a file',
      recipe: (draft) => delete (requireMember(draft, id) as AsconController)[field],
    });
  const read = button('Read from the unit', () => readConfiguration(id));

  return (
    <Page
      title="Configuration"
      subtitle={!blank && `netlist ${netlist}`}
      actions={[
        { label: 'Read the configuration from the unit', run: () => readConfiguration(id) },
        { label: 'Save the S19 file', enabled: !!s19, run: () => exportFile(s19!) },
        { label: 'Save the .mba file', enabled: !!mba, run: () => exportFile(mba!) },
        { label: 'Remove the S19 file', enabled: !!s19, run: remove('s19') },
        { label: 'Remove the .mba file', enabled: !!mba, run: remove('mba') },
      ]}
    >
      {differs && (
        <Banner tone="warning" actions={read}>
          The unit’s netlist, {inUnit.value}, is not the project’s.
        </Banner>
      )}
      <Columns min={300}>
        <Card title="S19 file" tools={s19 && inFile !== netlist && <Badge tone="warning">Another netlist</Badge>}>
          <p className={s19 ? 'truncate' : 'muted'}>{s19?.name ?? 'The whole strategy, from AC-Prograph.'}</p>
          <div className="row">
            {button('Import an S19 file…', () => importS19(id))}
            {button('Download it to the unit…', () => downloadS19(controller), !s19)}
          </div>
        </Card>
        <Card title=".mba file" tools={mba && !namesHold(controller) && <Badge tone="warning">Names are off</Badge>}>
          <p className={mba ? 'truncate' : 'muted'}>{mba?.name ?? 'Names for the dynamic addresses.'}</p>
          <div className="row">{button('Import an .mba file…', () => importMba(id))}</div>
        </Card>
      </Columns>
      {doubt && <Banner tone="warning">{doubt}.</Banner>}
      {blank && !mba ? (
        <Card>
          <Empty icon={Workflow} title="The project has no configuration" actions={read}>
            Read it from a real unit, or import an S19 file. Then import the .mba file to name its wires.
          </Empty>
        </Card>
      ) : (
        <Tabs
          tabs={[
            !blank && { label: 'Netlist', content: <NetlistBrowser {...{ controller, live }} /> },
            namesHold(controller) && { label: 'Names', content: <NamesTable names={mbaOf(controller).names} /> },
            !blank && { label: 'Menu', content: <MenuTable database={database} /> },
            ...(['Integers', 'Reals', 'Strings'] as const).map((label) => {
              const area = label.toLowerCase() as Lowercase<typeof label>;
              return !blank && { label, content: <VariableTable {...{ controller, area }} /> };
            }),
          ]}
        />
      )}
    </Page>
  );
}
