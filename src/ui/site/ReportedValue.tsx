import type { ReactNode } from 'react';
import type { Address } from '../../core/address';
import { findPoint } from '../../project/points';
import { reportedPoint } from '../../studies/checkout';
import { LiveValue } from '../controls/points/LiveValue';
import { useMode } from '../state/mode';
import { useProject } from '../state/project';

const WHY = 'The unit does not report this terminal, so this is its block’s value.';

/** A live value. Online, a terminal that its unit does not report shows its block's value, and says so. */
export function ReportedValue({ address }: { address: Address }): ReactNode {
  const [project, online] = [useProject(), useMode() === 'online'];
  const found = online ? findPoint(project, address) : undefined;
  const reported = found && reportedPoint(project, found);
  if (!reported || reported === found) return <LiveValue address={address} />;
  return (
    <>
      <LiveValue address={reported.address} />
      <div className="muted small site-source" title={WHY}>
        from {reported.point.block}
      </div>
    </>
  );
}
