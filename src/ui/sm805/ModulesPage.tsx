import { Boxes } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Sm805 } from '../../devices/sm805/model/controller';
import { linesByRegister } from '../../devices/sm805/model/points';
import { describeModule, formatStatus, parseRegister, parseStatus } from '../../devices/sm805/model/registers';
import { Drive } from '../controls/points/Drive';
import { Card, Page } from '../controls/layout';
import { Caveat, Empty } from '../controls/notices';
import { useMode } from '../state/mode';
import { RegisterTable } from './RegisterTable';

const TABLE_2 =
  'Table 2 is not documented. This is only what Table 1 sees of it: a station line’s registers and its status.';

export function ModulesPage({ controller }: { controller: Sm805 }): ReactNode {
  const simulating = useMode() === 'simulate';
  const modules = new Map<string, string[]>();
  for (const address of linesByRegister(controller).keys()) {
    const register = parseRegister(address)!;
    const status = formatStatus(register);
    if (register.bank !== 'INTERNAL') modules.set(status, [...(modules.get(status) ?? []), address]);
  }
  return (
    <Page title="Modules and Table 2">
      {[...modules.keys()].some((status) => parseStatus(status)?.bank === 'TABLE 2') && (
        <p className="muted">{TABLE_2} Nothing is polled or sent: while simulating, you play the other station.</p>
      )}
      {modules.size === 0 && (
        <Empty icon={Boxes} title="No line uses a module or another station">
          In Table 1, set a line’s HW TYPE to EXP I/O or TABLE 2, and its MOD ADDR. It then shows here.
        </Empty>
      )}
      {[...modules].map(([status, addresses]) => {
        const module = parseStatus(status)!;
        const label = describeModule(module);
        const title = (
          <>
            {label}
            {module.bank === 'TABLE 2' && <Caveat kind="stand-in" why={TABLE_2} />}
          </>
        );
        return (
          <Card
            key={status}
            flush
            title={title}
            tools={simulating && <Drive point={status} label={`${label} status`} />}
          >
            <RegisterTable {...{ controller, label, addresses }} />
          </Card>
        );
      })}
    </Page>
  );
}
