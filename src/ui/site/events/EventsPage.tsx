import { Bell, Download, Trash2 } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { formatLocalTime, HOUR } from '../../../core/time';
import { alarmsNotIn } from '../../../logs/choice';
import { FILE_SUFFIX } from '../../../project/project';
import { fileNameOf } from '../../../project/save';
import type { EventKind, EventQuery, FoundEvents } from '../../../sim/events/event';
import { nameOf } from '../../../studies/names';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Filter } from '../../controls/inputs/Filter';
import { Checkbox, Select } from '../../controls/inputs/inputs';
import { Card, Page } from '../../controls/layout';
import { Banner, Empty, Progress } from '../../controls/notices';
import { confirm } from '../../controls/overlays/Dialog';
import { downloadTable } from '../../controls/tables/downloadTable';
import { Tabs } from '../../controls/Tabs';
import { link } from '../../online/link';
import type { Action } from '../../state/actions';
import { useLoggedPoints, useOpenLog } from '../../state/log';
import { useMode, type Mode } from '../../state/mode';
import { usePoll } from '../../state/poll';
import { getProject, useProject } from '../../state/project';
import { navigate } from '../../state/route';
import { projectStore } from '../../state/scope';
import { EventTable } from './EventTable';
import { KINDS } from './kinds';
import { LIMITS_PLACE } from './limits';
import { LimitTable } from './LimitTable';
import { searchLog, useEventSource, useLogSearch, type FindEvents } from './sources';
import { whyRuleIsUnjudged } from './unjudged';
import './events.css';

const PAGE_OF_EVENTS = 200;
const MOST_NAMED = 3;
const ALL_KINDS = Object.keys(KINDS) as EventKind[];
const ORIGINS: Record<Mode, string> = {
  edit: 'Saved while this project was online',
  simulate: 'Simulated, not a site test',
  online: 'Live: each is dated when it was read',
  log: 'Found in the log',
};

/** It outlasts a visit to an event's moment. */
const useFilter = projectStore({
  kinds: ALL_KINDS,
  controller: undefined as string | undefined,
  words: '',
  limit: PAGE_OF_EVENTS,
});

export default function EventsPage({ place }: { place: string }): ReactNode {
  const [mode, { controllers, limits = {} }, filter] = [useMode(), useProject(), useFilter()];
  const query = { ...filter, controller: controllers.find(({ id }) => id === filter.controller)?.id };
  const find = useEventSource();
  const found = usePoll(find && mode, () => find?.(query), mode === 'log' ? HOUR : 500, JSON.stringify(query));
  const exporting = (format: string): Action => ({
    label: `Export these events as ${format}`,
    icon: Download,
    enabled: !!found?.matching,
    run: () => exportEvents(find!, query, ORIGINS[mode], format.toLowerCase()),
  });
  const isKept = mode === 'edit' || mode === 'online';
  const clear = { label: 'Clear the saved events…', icon: Trash2, enabled: !!found?.total, run: clearEvents };
  const events = (
    <>
      <Filters query={query} />
      {mode === 'log' && <NotInLog />}
      {mode === 'log' && !find && <LogProgress />}
      {found && <Found found={found} mode={mode} />}
    </>
  );
  const limitCount = Object.keys(limits).length;
  return (
    <Page
      title="Events"
      subtitle={ORIGINS[mode]}
      actions={[exporting('CSV'), exporting('XLSX'), ...(isKept ? [clear] : [])]}
    >
      <Tabs
        value={place ? 'Limits' : 'Events'}
        onChange={(tab) => navigate({ place: tab === 'Limits' ? LIMITS_PLACE : 'events' })}
        tabs={[
          { label: 'Events', content: events },
          {
            label: 'Limits',
            mark: limitCount > 0 && <span className="muted">{limitCount}</span>,
            content: <LimitTable />,
          },
        ]}
      />
    </Page>
  );
}

function Filters({ query: { kinds = [], controller, words = '' } }: { query: EventQuery }): ReactNode {
  const { controllers } = useProject();
  const options = [
    { value: undefined, label: 'All controllers' },
    ...controllers.map(({ id }) => ({ value: id, label: id })),
  ];
  return (
    <div className="row wrap event-filters">
      <Filter value={words} onChange={(text) => useFilter.setState({ words: text })} />
      {controllers.length > 1 && (
        <Select
          label="Controller"
          value={controller}
          options={options}
          onChange={(id) => useFilter.setState({ controller: id })}
        />
      )}
      {ALL_KINDS.map((kind) => (
        <Checkbox
          key={kind}
          label={KINDS[kind].many}
          checked={kinds.includes(kind)}
          onChange={(on) =>
            useFilter.setState({ kinds: on ? [...kinds, kind] : kinds.filter((other) => other !== kind) })
          }
        >
          {KINDS[kind].many}
        </Checkbox>
      ))}
    </div>
  );
}

function Found({ found, mode }: { found: FoundEvents; mode: Mode }): ReactNode {
  const { events, matching, total, dropped, unjudged } = found;
  const showMore = (): void => useFilter.setState(({ limit }) => ({ limit: limit + PAGE_OF_EVENTS }));
  return (
    <>
      {unjudged.length > 0 && mode !== 'edit' && <UnjudgedRules names={unjudged} isInLog={mode === 'log'} />}
      <Card flush>
        {events.length > 0 ? (
          <EventTable events={events} />
        ) : (
          <Empty icon={Bell} title={total > 0 ? 'No event matches the filter' : 'No events'}>
            {total === 0 && mode === 'edit' && 'Simulate, go online or open a log. '}
            {total === 0 && 'Changes, alarms, passed limits, broken rules, silent units and writes are listed here.'}
          </Empty>
        )}
      </Card>
      {total > 0 && (
        <div className="row muted">
          {matching > events.length && (
            <Button small onClick={showMore}>
              Show older events
            </Button>
          )}
          {events.length} of {counted(total, 'event')} shown.
          {dropped > 0 && ` The oldest ${dropped} were dropped to make room.`}
        </div>
      )}
    </>
  );
}

function UnjudgedRules({ names, isInLog }: { names: string[]; isInLog: boolean }): ReactNode {
  const [project, logged] = [useProject(), useLoggedPoints()];
  const more = names.length - MOST_NAMED;
  return (
    <Banner tone="warning">
      {names.slice(0, MOST_NAMED).map((name, index) => (
        <div key={index}>
          The rule “{name}” is not fully checked: {whyRuleIsUnjudged(project, name, isInLog ? logged : undefined)}.
        </div>
      ))}
      {more > 0 && `The same goes for ${counted(more, 'more rule')}.`}
    </Banner>
  );
}

/** Else a list with no alarms would say that there were none. */
function NotInLog(): ReactNode {
  const [project, logged] = [useProject(), useLoggedPoints()];
  const lacking = useMemo(() => alarmsNotIn(project, new Set(logged.keys())), [project, logged]);
  if (lacking.length === 0) return null;
  const names = lacking.slice(0, MOST_NAMED).map((address) => nameOf(project, address));
  const more = lacking.length - names.length;
  return (
    <Banner>
      These alarms and limits were not logged, so they cannot be listed: {names.join(', ')}
      {more > 0 && ` and ${more} more`}.
    </Banner>
  );
}

function LogProgress(): ReactNode {
  const { reached, problem, stop } = useLogSearch();
  const outline = useOpenLog((state) => state.outline);
  if (problem)
    return (
      <Banner
        tone="warning"
        actions={
          <Button small onClick={() => void searchLog()}>
            Search again
          </Button>
        }
      >
        The log’s events are not known. {problem}.
      </Banner>
    );
  const done =
    outline && reached !== undefined
      ? (outline.done * (reached - outline.from)) / (outline.to - outline.from || 1)
      : undefined;
  return <Progress label="Looking through the log" done={done && Math.min(done, 1)} onCancel={stop} />;
}

/** All that fit the filter, shown or not, the oldest first. */
async function exportEvents(find: FindEvents, query: EventQuery, origin: string, extension: string): Promise<void> {
  const { events } = await find({ ...query, limit: undefined });
  const rows = events
    .reverse()
    .map(({ clock, kind, controller, point, name, text }) => [
      ...[formatLocalTime(clock).replace('T', ' '), KINDS[kind].one],
      ...[point === undefined ? controller : joinAddress(controller, point), name, text, origin],
    ]);
  const headings = ['Time', 'Kind', 'Address', 'Name', 'What happened', 'Source'];
  await downloadTable(fileNameOf(getProject()).replace(FILE_SUFFIX, `-events.${extension}`), [headings, ...rows]);
}

async function clearEvents(): Promise<void> {
  const body = 'This browser’s list of what happened online to this project is deleted. Logs and the write log stay.';
  if (await confirm({ title: 'Clear the saved events?', body, action: 'Clear', danger: true }))
    await link().clearEvents();
}
