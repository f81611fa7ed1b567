import type { ReactNode } from 'react';
import { analogFormat } from '../../devices/sm805/model/columns';
import type { Sm805 } from '../../devices/sm805/model/controller';
import { isAveraged, isOutput, type Line } from '../../devices/sm805/model/line';
import { linesByRegister, pointOf } from '../../devices/sm805/model/points';
import { rawFor, readingAt } from '../../devices/sm805/model/scaling';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { Drive } from '../controls/points/Drive';
import { LiveValue } from '../controls/points/LiveValue';
import { PointLink } from '../controls/points/PointLink';
import { ValueInput } from '../controls/inputs/ValueInput';
import { useMode } from '../state/mode';
import { useProject } from '../state/project';
import { useSample } from '../state/samples';
import { writePoint } from '../state/simulation';

/** The card's title has named the module. */
const withoutModule = (label: string): string => label.replace(/^.*, (.)/, (_, first: string) => first.toUpperCase());

/** Registers, each with the line that uses it. While simulating, an input can be played as the field would. */
export function RegisterTable({
  controller,
  label,
  addresses,
}: {
  controller: Sm805;
  label: string;
  addresses: string[];
}): ReactNode {
  const simulating = useMode() === 'simulate';
  const lineAt = (address: string) => linesByRegister(controller).get(address)?.[0];
  const isInput = (address: string): boolean => {
    const line = lineAt(address);
    return line ? !isOutput(line) : /(^|\.)[AD]I\./.test(address);
  };
  const columns: Column<string>[] = [
    {
      header: 'Where',
      width: 205,
      cell: (address) => <span title={address}>{withoutModule(pointOf(controller, address)!.label)}</span>,
    },
    {
      header: 'Line',
      width: 135,
      cell: (address) =>
        lineAt(address) ? <PointLink point={`C${lineAt(address)!.number}`} /> : <span className="muted">Unused</span>,
    },
    {
      header: 'Value',
      width: 105,
      cell: (address) => lineAt(address) && <LiveValue point={`C${lineAt(address)!.number}`} />,
    },
    { header: 'Raw', width: 84, cell: (address) => <LiveValue point={address} /> },
  ];
  const field: Column<string> = {
    header: 'Field',
    hideHeader: !simulating || !addresses.some(isInput),
    cell: (address) =>
      simulating && isInput(address) && <FieldSide {...{ controller, address }} line={lineAt(address)} />,
  };
  return <DataTable label={label} rows={addresses} columns={[...columns, field]} rowKey={(address) => address} />;
}

/** An averaged line's own value lags the field by a minute, so its field side is worked out from the register. */
function FieldSide({ controller, address, line }: { controller: Sm805; address: string; line?: Line }): ReactNode {
  const terminal = `${controller.id}/${address}`;
  const wired = useProject(({ wires }) => wires?.some(({ to }) => to === terminal));
  const raw = useSample(terminal)?.value;
  if (wired || !line || !isAveraged(line) || line.P === 'TABLE 2') return <Drive point={address} />;
  return (
    <div className="drive">
      <ValueInput
        label={`Drive ${pointOf(controller, address)!.name}`}
        format={analogFormat(line)}
        value={raw === undefined ? undefined : readingAt(line, Number(raw))}
        onCommit={(reading) => writePoint(terminal, rawFor(line, Number(reading)))}
      />
    </div>
  );
}
