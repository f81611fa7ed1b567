import { useState, type ReactNode } from 'react';
import { MODULES } from '../../devices/ascon/model/modules';
import { rangeOf } from '../../devices/ascon/model/points';
import { Drive } from '../controls/points/Drive';
import { Switch } from '../controls/inputs/inputs';
import { Page } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import { useSeeking } from '../state/reveal';
import { Gauge } from './loops/Gauge';
import { ModuleTable, settingColumn, type ModuleColumn } from './ModuleTable';
import { UnitsMark, useNumbers, type ViewProps } from './parts';
import { OWN_TERMINALS, terminalsOf } from './terminals';

const pointOf = (module: string): string => MODULES.get(module)!.value!;

const STATE: ModuleColumn = { header: 'State', width: 110, cell: (module) => <LiveValue point={pointOf(module)} /> };
const FIELD: ModuleColumn = {
  header: 'Field',
  width: 135,
  only: 'simulating',
  cell: (module) => <Drive point={pointOf(module)} />,
};
const DELAY = settingColumn('Delay', 'delay', 100);
const FILTER = settingColumn('Filter', 'TFIL', 72);
const FOLLOWS = settingColumn('Follows', 'source', 200, 'stand-in');

function valueColumn({ controller }: ViewProps): ModuleColumn {
  return { header: 'Value', width: 92, cell: (module) => <Level {...{ controller, module }} /> };
}

function Level({ controller, module }: ViewProps & { module: string }): ReactNode {
  const point = pointOf(module);
  const [value] = useNumbers([point]);
  return (
    <div className="ac-level">
      <LiveValue point={point} />
      <Gauge {...rangeOf(controller, point)} value={value} tone={module.startsWith('AO') ? 'output' : 'process'} />
    </div>
  );
}

/** The modules of a kind that are shown, and the switch for the auxiliary unit's. */
function useTerminals({ controller }: ViewProps): [(kind: string) => string[], ReactNode] {
  const [auxiliary, setAuxiliary] = useState(false);
  const seeking = useSeeking();
  if (seeking && !auxiliary) setAuxiliary(true);
  return [
    (kind) => terminalsOf(controller, kind, auxiliary ? Infinity : OWN_TERMINALS[kind]),
    <Switch label="Show the auxiliary unit" checked={auxiliary} onChange={setAuxiliary}>
      Auxiliary unit
    </Switch>,
  ];
}

export function InputsView(props: ViewProps): ReactNode {
  const [shown, tools] = useTerminals(props);
  const scale = [
    settingColumn('Low', 'low', 70, 'stand-in'),
    settingColumn('High', 'high', 70, 'stand-in'),
    settingColumn('Units', 'units', 66, 'stand-in'),
  ];
  return (
    <Page title="Inputs" subtitle={<UnitsMark />} tools={tools}>
      <ModuleTable
        {...props}
        title="Analog inputs"
        modules={[...shown('AI'), ...shown('FI')]}
        columns={[valueColumn(props), FIELD, FILTER, ...scale]}
      />
      <ModuleTable {...props} title="Logic inputs" modules={shown('DI')} columns={[STATE, FIELD, DELAY]} />
    </Page>
  );
}

export function OutputsView(props: ViewProps): ReactNode {
  const [shown, tools] = useTerminals(props);
  return (
    <Page title="Outputs" subtitle={<UnitsMark />} tools={tools}>
      <ModuleTable
        {...props}
        title="Analog outputs"
        modules={shown('AO')}
        columns={[valueColumn(props), FILTER, FOLLOWS, settingColumn('Signal', 'signal', 164, 'stand-in')]}
      />
      <ModuleTable
        {...props}
        title="Logic outputs"
        modules={shown('DO')}
        columns={[STATE, DELAY, { ...FOLLOWS, width: 280 }]}
      />
    </Page>
  );
}
