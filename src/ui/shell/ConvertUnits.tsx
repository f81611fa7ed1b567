import { useMemo, useState, type ReactNode } from 'react';
import { DEGREES, type Degrees } from '../../core/units';
import { convertMembers, degreesIn, joinedByTemperature } from '../../project/meaning';
import { requireMember } from '../../project/points';
import { counted } from '../controls/counted';
import { Checkbox, FormRow, Select } from '../controls/inputs/inputs';
import { Banner } from '../controls/notices';
import { ConsequenceTable } from '../controls/overlays/Consequences';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { replaceProject, useProject } from '../state/project';

export async function convertUnits(id: string): Promise<void> {
  await showDialog((close) => <ConvertUnits id={id} close={() => close()} />);
}

/** Converts a controller's temperatures, with those of the plants that are wired to it, as one edit. */
function ConvertUnits({ id, close }: { id: string; close(): void }): ReactNode {
  const project = useProject();
  const [degrees, setDegrees] = useState<Degrees>(degreesIn(requireMember(project, id)).has('°F') ? '°C' : '°F');
  const [withJoined, setWithJoined] = useState(true);
  const joined = useMemo(() => joinedByTemperature(project, id), [project, id]);
  const { result, consequences } = useMemo(
    () => convertMembers(project, withJoined ? joined : [id], degrees),
    [project, withJoined, joined, id, degrees],
  );
  const isDoubtful = ({ effect }: (typeof consequences)[number]): boolean => effect === 'doubt' || effect === 'changed';
  const doubtful = consequences.filter(isDoubtful);

  function run(): void {
    replaceProject(`Convert ${id} to ${degrees}`, result, { notice: `Converted ${id} to ${degrees}.` });
    close();
  }

  return (
    <Dialog
      title={`Convert the temperatures of ${id}`}
      size="large"
      onClose={close}
      submit={{ label: `Convert to ${degrees}`, run, disabled: result === project }}
    >
      <FormRow
        label="Convert to"
        hint="Only the project changes. Sensors, setpoints, limits, scenarios and checkout rows follow."
      >
        <Select value={degrees} options={DEGREES.map((value) => ({ value, label: value }))} onChange={setDegrees} />
      </FormRow>
      {joined.length > 1 && (
        <Checkbox checked={withJoined} onChange={setWithJoined} label="Also convert what is wired to it">
          Also convert what is wired to it: {joined.slice(1).join(', ')}
        </Checkbox>
      )}
      {doubtful.length > 0 && (
        <Banner tone="warning">{counted(doubtful.length, 'value')} cannot simply follow. They are listed first.</Banner>
      )}
      {consequences.length > 0 ? (
        <ConsequenceTable consequences={[...doubtful, ...consequences.filter((one) => !isDoubtful(one))]} />
      ) : (
        <p className="muted">It has no temperature that can be converted to {degrees}.</p>
      )}
    </Dialog>
  );
}
