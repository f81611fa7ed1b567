import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../controls/inputs/Button';
import { TextInput } from '../../controls/inputs/inputs';
import { Card, Page } from '../../controls/layout';
import { Progress } from '../../controls/notices';
import { openMenu, type MenuItem } from '../../controls/overlays/Menu';
import { PlaceLink } from '../../controls/points/PointLink';
import { attempt } from '../../state/toasts';
import { placeOf, rename, type Suite } from './suite';

interface ListProps {
  suite: Suite;
  title: string;
  subtitle: ReactNode;
  /** The buttons that add one. */
  makers: ReactNode;
  rows: readonly ReactNode[];
  empty: ReactNode;
  children?: ReactNode;
}

export function SuitePage({ suite, title, subtitle, makers, rows, empty, children }: ListProps): ReactNode {
  const tools = rows.length > 0 && (
    <>
      {makers}
      <Button variant="primary" icon={suite.icon} onClick={() => attempt(() => suite.judge())}>
        {suite.verb} all
      </Button>
    </>
  );
  return (
    <Page {...{ title, subtitle, tools }}>
      <SuiteProgress suite={suite} />
      <Card flush>
        {rows.length > 0 ? (
          <table className="plain-table site-table scenario-list" aria-label={title}>
            <tbody>{rows}</tbody>
          </table>
        ) : (
          empty
        )}
      </Card>
      {children}
    </Page>
  );
}

interface TestProps {
  suite: Suite;
  name: string;
  index: number;
  verdict: ReactNode;
  menu: MenuItem[];
  children?: ReactNode;
}

export function TestRow({ suite, name, index, verdict, menu, children }: TestProps): ReactNode {
  return (
    <tr onContextMenu={(event) => openMenu(event, menu)}>
      <td>{verdict}</td>
      <td>
        <PlaceLink to={placeOf(suite, index)}>{name || 'Unnamed'}</PlaceLink> {children}
      </td>
      <td>
        <span className="row">
          <IconButton
            small
            icon={suite.icon}
            label={`${suite.verb}: ${name}`}
            onClick={() => attempt(() => suite.judge([index]))}
          />
          <IconButton small icon={Ellipsis} label={`Menu of: ${name}`} onClick={(event) => openMenu(event, menu)} />
        </span>
      </td>
    </tr>
  );
}

/** `action` is the label of the button that judges it. */
export function TestPage({
  suite,
  name,
  index,
  verdict,
  menu,
  action,
  children,
}: TestProps & { action: string }): ReactNode {
  const tools = (
    <>
      <PlaceLink to={{ place: suite.list }}>All {suite.list}</PlaceLink>
      <Button variant="primary" icon={suite.icon} onClick={() => attempt(() => suite.judge([index]))}>
        {action}
      </Button>
    </>
  );
  return (
    <Page title={`${suite.title} ${index + 1}`} subtitle={verdict} tools={tools} actions={menu}>
      <div className="scenario-name">
        <TextInput label={`Name of the ${suite.noun}`} value={name} onCommit={(text) => rename(suite, index, text)} />
      </div>
      <SuiteProgress suite={suite} />
      {children}
    </Page>
  );
}

function SuiteProgress({ suite: { runner, doing } }: { suite: Suite }): ReactNode {
  const running = runner.useRunning();
  if (!running) return null;
  const { name, done, total, cancel } = running;
  return <Progress label={`${doing}: ${name}`} done={done || undefined} total={total} onCancel={cancel} />;
}
