import type { ReactNode } from 'react';
import type { Sm805 } from '../../devices/sm805/controller';
import { linesByRegister, pointOf } from '../../devices/sm805/points';
import { isOutput } from '../../devices/sm805/line';
import { DataTable, type Column } from '../controls/DataTable';
import { Drive } from '../controls/Drive';
import { LiveValue } from '../controls/LiveValue';
import { PointLink } from '../controls/PointLink';
import { useMode } from '../state/mode';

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
      width: 225,
      cell: (address) => <span title={address}>{pointOf(controller, address)?.label.replace(/^.*, /, '')}</span>,
    },
    {
      header: 'Line',
      width: 105,
      cell: (address) =>
        lineAt(address) ? <PointLink point={`C${lineAt(address)!.number}`} /> : <span className="muted">Unused</span>,
    },
    {
      header: 'Value',
      width: 105,
      cell: (address) => lineAt(address) && <LiveValue point={`C${lineAt(address)!.number}`} />,
    },
    { header: 'Raw', width: 90, cell: (address) => <LiveValue point={address} /> },
  ];
  const field: Column<string> = {
    header: 'Field',
    hideHeader: !simulating || !addresses.some(isInput),
    cell: (address) => simulating && isInput(address) && <Drive point={address} />,
  };
  return <DataTable label={label} rows={addresses} columns={[...columns, field]} rowKey={(address) => address} />;
}
