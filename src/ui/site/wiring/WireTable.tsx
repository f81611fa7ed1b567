import { ArrowRight, Cable, Plus, Trash2 } from 'lucide-react';
import { useMemo, useRef, useState, type ReactNode } from 'react';
import { joinAddress, splitAddress, type Address } from '../../../core/address';
import { wireEndProblem } from '../../../project/check/wires';
import { findPoint } from '../../../project/points';
import { membersOf, type Wire } from '../../../project/project';
import { FAULT_NAMES, faultsAt, kindOfFault, type FaultKind } from '../../../studies/faults';
import { nameOf } from '../../../studies/names';
import { Button, IconButton } from '../../controls/inputs/Button';
import { Select } from '../../controls/inputs/inputs';
import { Card } from '../../controls/layout';
import { Empty, SeverityIcon } from '../../controls/notices';
import { LiveValue } from '../../controls/points/LiveValue';
import { PointPicker } from '../../controls/points/PointPicker';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { useMode } from '../../state/mode';
import { goToPoint } from '../../state/points';
import { useProject } from '../../state/project';
import { attempt } from '../../state/toasts';
import { askForFault, FIRST_DRIFT, setFault, useFaults } from './faults';
import { isInput, isOutput, removeWire, setWire } from './wires';

interface Row extends Wire {
  index: number;
}

/** Stuck at the wire's other end. */
const ACTUATOR = 'actuator';

export function WireTable(): ReactNode {
  const project = useProject();
  const simulating = useMode() === 'simulate';
  const [only, setOnly] = useState('');
  const { wires } = project;
  const rows = useMemo(
    () =>
      (wires ?? [])
        .map(({ from, to }, index) => ({ from, to, index }))
        .filter(({ from, to }) => !only || [from, to].some((end) => splitAddress(end).controller === only)),
    [wires, only],
  );
  const end = (header: string, key: keyof Wire): Column<Row> => ({
    header,
    sortBy: (row) => nameOf(project, row[key]),
    cell: (row) => <End row={row} end={key} />,
  });
  const live: Column<Row>[] = [
    { header: 'Input reads', width: 104, cell: ({ to }) => <Arriving address={to} /> },
    { header: 'Fault', width: 156, cell: (row) => <WireFault row={row} /> },
  ];
  const remove = ({ from, to, index }: Row): ReactNode => (
    <IconButton small icon={Trash2} label={`Remove the wire from ${from} to ${to}`} onClick={() => removeWire(index)} />
  );
  const columns = [
    end('From an output', 'from'),
    end('To an input', 'to'),
    ...(simulating ? live : []),
    { header: 'Remove', hideHeader: true, width: 46, cell: remove },
  ];
  const members = [
    { value: '', label: 'The whole site' },
    ...membersOf(project).map(({ id, name }) => ({ value: id, label: name ? `${id} · ${name}` : id })),
  ];
  return (
    <Card
      flush
      title="Wires"
      tools={<Select label="Show the wires of" value={only} options={members} onChange={setOnly} />}
    >
      <NewWire onAdded={() => setOnly('')} />
      <DataTable
        label="Wires"
        rows={rows}
        columns={columns}
        rowKey={({ index }) => String(index)}
        rowMenu={({ from, to, index }) => [
          ...[from, to].map((end) => ({ label: `Go to ${nameOf(project, end)}`, run: () => goToPoint(end) })),
          { label: 'Remove the wire', icon: Trash2, danger: true, run: () => removeWire(index) },
        ]}
        wide
        maxHeight={1400}
        empty={
          <Empty icon={Cable} title="No wires yet">
            Pick an output and an input above. They may belong to any controller or plant.
          </Empty>
        }
      />
    </Card>
  );
}

function NewWire({ onAdded }: { onAdded(): void }): ReactNode {
  const [{ from, to }, setEnds] = useState<Partial<Wire>>({});
  const row = useRef<HTMLDivElement>(null);
  const add = (): void => {
    if (!from || !to) return;
    setWire({ from, to });
    setEnds({});
    onAdded();
    row.current?.querySelector('input')?.focus();
  };
  return (
    <div ref={row} className="row site-adder">
      <PointPicker
        label="New wire from"
        placeholder="From an output"
        value={from}
        filter={isOutput}
        onPick={(picked) => setEnds({ from: picked, to })}
        onClear={() => setEnds({ to })}
      />
      <ArrowRight aria-hidden />
      <PointPicker
        label="New wire to"
        placeholder="To an input"
        value={to}
        filter={isInput}
        onPick={(picked) => setEnds({ from, to: picked })}
        onClear={() => setEnds({ from })}
      />
      <Button icon={Plus} disabled={!from || !to} onClick={() => attempt(add)}>
        Add wire
      </Button>
    </div>
  );
}

function End({ row: { index, ...wire }, end }: { row: Row; end: keyof Wire }): ReactNode {
  const problem = useProject((project) => wireEndProblem(project, end, wire[end]));
  return (
    <div className="setting" title={problem ?? wire[end]}>
      <PointPicker
        label={`Wire ${index + 1} ${end}`}
        value={wire[end]}
        filter={end === 'from' ? isOutput : isInput}
        onPick={(picked) => setWire({ ...wire, [end]: picked }, index)}
      />
      {problem && <SeverityIcon severity="error" />}
    </div>
  );
}

/** What the controller makes of the signal, where that is not the terminal's own value. */
function Arriving({ address }: { address: Address }): ReactNode {
  const reading = useProject((project) => findPoint(project, address)?.point.terminal?.reading);
  return <LiveValue address={reading ? joinAddress(splitAddress(address).controller, reading) : address} />;
}

/** One list for both ends: the sensor's faults are at the input, and the actuator's at the output. */
function WireFault({ row }: { row: Row }): ReactNode {
  const project = useProject();
  const faults = useFaults();
  const [from, to] = [row.from, row.to].map((end) => findPoint(project, end)?.address);
  if (!from || !to) return null;
  const current = faults[to] || !faults[from] ? kindOfFault(faults[to]) : ACTUATOR;
  const [isSensor, isActuator] = [from, to].map((end) =>
    project.plants?.some(({ id }) => id === splitAddress(end).controller),
  );
  const stuck = {
    stuck: isSensor && !isActuator ? 'Sensor stuck' : 'Input stuck',
    [ACTUATOR]: isActuator && !isSensor ? 'Actuator stuck' : 'Output stuck',
  };
  const options = (['none', ...faultsAt(project, to), ACTUATOR] as const)
    // Between a controller and its plant, what sticks is the device in the field.
    .filter((kind) => kind === current || isSensor === isActuator || kind !== (isSensor ? ACTUATOR : 'stuck'))
    .map((value) => ({ value, label: { ...FAULT_NAMES, ...stuck }[value] }));
  const change = async (kind: FaultKind | typeof ACTUATOR): Promise<void> => {
    if (kind === 'drift') return askForFault(to, FIRST_DRIFT);
    const [at, other] = kind === ACTUATOR ? [from, to] : [to, from];
    if (faults[other]) await setFault(other, 'none');
    if (kind !== 'none' || faults[at]) await setFault(at, kind === ACTUATOR ? 'stuck' : kind);
  };
  return (
    <div className="wire-fault" data-on={current !== 'none'}>
      <Select
        label={`Fault on the wire to ${nameOf(project, to)}`}
        value={current}
        options={options}
        onChange={change}
      />
    </div>
  );
}
