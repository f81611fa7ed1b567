import { useMemo, useState, type ReactNode } from 'react';
import { formatValue } from '../../../core/format';
import { hex } from '../../../core/value';
import {
  addressOf,
  databaseOf,
  functionName,
  menuEntries,
  valueOf,
  type Database,
  type Variable,
  type VariableArea,
} from '../../../devices/ascon/model/configuration';
import { dynamicNames, type DynamicName } from '../../../devices/ascon/exchange/mba';
import { REAL } from '../../../devices/ascon/model/row';
import { CommandButton } from '../../controls/points/CommandButton';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { Filter } from '../../controls/inputs/Filter';
import { Card } from '../../controls/layout';
import { LiveValue } from '../../controls/points/LiveValue';
import { Empty } from '../../controls/notices';
import { search } from '../../controls/inputs/search';
import { useMode } from '../../state/mode';
import { usePoint } from '../../state/points';
import type { ViewProps } from '../parts';

const HEIGHT = 420;

export function storedText(database: Database, variable: Variable): string {
  const value = valueOf(database, variable);
  return value === undefined ? '' : typeof value === 'string' ? `“${value}”` : formatValue(value, REAL);
}

/** The live value, and for a command an input that sends another. */
function liveColumns<R>(pointOf: (row: R) => string): Column<R>[] {
  return [
    { header: 'Now', width: 130, cell: (row) => <LiveValue point={pointOf(row)} /> },
    { header: 'Send', width: 120, cell: (row) => <Sender point={pointOf(row)} /> },
  ];
}

function Sender({ point }: { point: string }): ReactNode {
  return usePoint({ point }).point?.role === 'command' && <CommandButton point={point} />;
}

export function VariableTable({ controller, area }: ViewProps & { area: VariableArea }): ReactNode {
  const live = useMode() !== 'edit' && area !== 'strings';
  const database = databaseOf(controller);
  const rows = useMemo(() => {
    const variables: Variable[] = [];
    while (valueOf(database, { area, index: variables.length }) !== undefined)
      variables.push({ area, index: variables.length });
    return variables;
  }, [database, area]);
  const nameOf = (variable: Variable): string => {
    const named = dynamicNames(controller).get(addressOf(variable));
    return named ? `${named.tag} ${named.name}` : '';
  };
  const columns: Column<Variable>[] = [
    { header: 'Number', width: 76, cell: ({ index }) => index },
    { header: 'JBUS address', width: 130, cell: (row) => `${addressOf(row)} · ${hex(addressOf(row), 4)}h` },
    ...(area === 'strings' ? [] : [{ header: 'Name', cell: nameOf }]),
    { header: 'In the project', cell: (row) => storedText(database, row) },
    ...(live ? liveColumns<Variable>((row) => `R${addressOf(row)}`) : []),
  ];
  return (
    <Card flush>
      <DataTable label={area} {...{ rows, columns }} rowKey={({ index }) => String(index)} maxHeight={HEIGHT} />
    </Card>
  );
}

export function MenuTable({ database }: { database: Database }): ReactNode {
  const rows = useMemo(() => menuEntries(database).map((entry, index) => ({ ...entry, index })), [database]);
  const columns: Column<(typeof rows)[number]>[] = [
    { header: 'Tag', cell: ({ tag }) => tag },
    { header: 'Function', cell: ({ number }) => functionName(number) },
    { header: 'Offset in the netlist', cell: ({ offset }) => `${hex(offset, 4)}h` },
  ];
  return (
    <Card flush>
      <DataTable label="Menu" {...{ rows, columns }} rowKey={({ index }) => String(index)} maxHeight={HEIGHT} />
    </Card>
  );
}

export function NamesTable({ names }: { names: readonly DynamicName[] }): ReactNode {
  const [filter, setFilter] = useState('');
  const live = useMode() !== 'edit';
  const rows = useMemo(() => {
    const numbered = names.map((entry, index) => ({ ...entry, index }));
    return search(
      numbered,
      filter,
      ({ tag, moduleType, name, jbus }) => `${tag} ${moduleType} ${name} ${jbus}`,
      Infinity,
    );
  }, [names, filter]);
  type Named = (typeof rows)[number];
  const columns: Column<Named>[] = [
    { header: 'Tag', cell: ({ tag }) => tag, sortBy: ({ tag }) => tag },
    { header: 'Module', width: 80, cell: ({ moduleType }) => moduleType, sortBy: ({ moduleType }) => moduleType },
    { header: 'Name', cell: ({ name, kind, number }) => `${name} · ${kind} ${number}` },
    { header: 'Address', width: 84, cell: ({ jbus }) => jbus, sortBy: ({ jbus }) => jbus },
    ...(live ? liveColumns<Named>(({ jbus }) => `R${jbus}`) : []),
  ];
  return (
    <Card flush title="Dynamic addresses" tools={<Filter value={filter} onChange={setFilter} />}>
      <DataTable
        label="Names"
        empty={<Empty title="No name matches the filter" />}
        {...{ rows, columns }}
        rowKey={({ index }) => String(index)}
        maxHeight={HEIGHT}
      />
    </Card>
  );
}
