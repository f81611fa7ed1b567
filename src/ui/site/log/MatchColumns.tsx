import { useState, type ReactNode } from 'react';
import { joinAddress, splitAddress, type Address } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { findPoint } from '../../../project/points';
import { findMember, membersOf } from '../../../project/project';
import { FormRow, Select } from '../../controls/inputs/inputs';
import { Dialog, showDialog } from '../../controls/overlays/Dialog';
import { PointPicker } from '../../controls/points/PointPicker';
import { logReference, matchLog, useOpenLog } from '../../state/log';
import { useProject } from '../../state/project';

export async function matchColumns(): Promise<void> {
  await showDialog((close) => <MatchColumns close={() => close()} />);
}

/** For a log whose controllers or points had other names then. */
function MatchColumns({ close }: { close(): void }): ReactNode {
  const project = useProject();
  const [{ headings, known }] = useState(() => ({
    headings: useOpenLog.getState().log!.headings,
    known: logReference().addresses,
  }));
  const [renamed, setRenamed] = useState<ReadonlyMap<string, string | undefined>>(new Map());
  const [picked, setPicked] = useState<ReadonlyMap<number, Address | undefined>>(new Map());
  const columns = [...headings.keys()].filter((column) => known[column] === undefined);
  const ids = new Set(columns.map((column) => splitAddress(headings[column]!).controller));

  function matchOf(column: number): Address | undefined {
    if (picked.has(column)) return picked.get(column);
    const { controller, point } = splitAddress(headings[column]!);
    const id = renamed.get(controller);
    return id && findPoint(project, joinAddress(id, point))?.address;
  }
  function run(): void {
    const addresses = known.map((address, column) => address ?? matchOf(column));
    const twice = addresses.find((address, column) => address && addresses.indexOf(address) < column);
    if (twice) throw new InputError(`${twice} would have two columns`);
    matchLog(new Map(columns.flatMap((column) => (addresses[column] ? [[column, addresses[column]]] : []))));
    close();
  }
  const members = [
    { value: undefined, label: 'None' },
    ...membersOf(project).map(({ id }) => ({ value: id, label: id })),
  ];
  return (
    <Dialog title="Match the log’s columns to points" size="medium" onClose={close} submit={{ label: 'Match', run }}>
      <p className="muted">The values must be in the units of their points. The log itself is not changed.</p>
      {[...ids]
        .filter((id) => !findMember(project, id))
        .map((id) => (
          <FormRow key={id} label={`Controller ${id} is now`}>
            <Select
              value={renamed.get(id)}
              options={members}
              onChange={(now) => setRenamed(new Map(renamed).set(id, now))}
            />
          </FormRow>
        ))}
      {columns.map((column) => (
        <FormRow key={column} label={headings[column]!}>
          <PointPicker
            value={matchOf(column)}
            placeholder="Not used"
            filter={({ point }) => !point.secret}
            onPick={(address) => setPicked(new Map(picked).set(column, address))}
            onClear={() => setPicked(new Map(picked).set(column, undefined))}
          />
        </FormRow>
      ))}
    </Dialog>
  );
}
