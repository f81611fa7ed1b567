import { ChevronDown, ChevronUp, Plus, X } from 'lucide-react';
import { useEffect, useMemo, type KeyboardEvent, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { splitAddress } from '../../../core/address';
import { parseCell } from '../../../devices/sm805/model/cells';
import { LINES } from '../../../devices/sm805/model/codes';
import { cellOf, originalOf } from '../../../devices/sm805/model/columns';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { describeLine } from '../../../devices/sm805/model/describe';
import { isActive, isBlank, mentionOf, tableOf } from '../../../devices/sm805/model/line';
import { Button, IconButton } from '../../controls/inputs/Button';
import { Checkbox } from '../../controls/inputs/inputs';
import { Page } from '../../controls/layout';
import { Banner, SeverityIcon } from '../../controls/notices';
import { transferActions } from '../../shell/importExport';
import { useActions } from '../../state/actions';
import { useFindings } from '../../state/findings';
import { inspectPoint } from '../../state/panels';
import { useSoughtField } from '../../state/reveal';
import { attempt } from '../../state/toasts';
import { useMode } from '../../state/mode';
import { UnitBanner } from '../UnitBanner';
import { FIND_FIELD, followReference, lineActions, pointActions } from './actions';
import { Grid } from './Grid';
import { addPoint } from './lines';
import { MenuLine } from './MenuLine';
import { Sheet } from './Sheet';
import { setMasked } from './state';
import './sheet.css';

export function TablePage({ controller }: { controller: Sm805 }): ReactNode {
  const sheet = useMemo(() => new Sheet(controller.id), [controller.id]);
  const isLog = useMode() === 'log';
  const used = tableOf(controller).filter(isActive).length;
  useActions(() => [...pointActions(sheet), ...lineActions(sheet)]);
  useSoughtCell(sheet);
  useEffect(() => {
    sheet.store.setState({ editing: undefined });
    sheet.focus();
  }, [sheet]);
  return (
    <Page
      fill
      title="Table 1"
      subtitle={`${used} of ${LINES} lines`}
      actions={transferActions(controller)}
      tools={
        <Button icon={Plus} onClick={() => attempt(() => addPoint(sheet))}>
          New point…
        </Button>
      }
    >
      <UnitBanner controller={controller} />
      {isLog && (
        <Banner>A setting marked ? is not in the log. It is the project’s, and the unit’s may have differed.</Banner>
      )}
      <div className="table1-frame grow">
        <Toolbar sheet={sheet} />
        <Grid {...{ sheet, controller }} />
        <StatusLine {...{ sheet, controller }} />
      </div>
    </Page>
  );
}

/** A problem or a link leads to a cell by its address. */
function useSoughtCell(sheet: Sheet): void {
  const sought = useSoughtField();
  useEffect(() => {
    const { controller, point } = splitAddress(sought ?? '');
    const cell = controller === sheet.id ? parseCell(point) : undefined;
    if (cell) sheet.select(cell);
  }, [sheet, sought]);
}

function Toolbar({ sheet }: { sheet: Sheet }): ReactNode {
  const { store } = sheet;
  const masked = useStore(store, (state) => state.masked);
  const activeOnly = useStore(store, (state) => state.activeOnly);
  const sought = useStore(store, (state) => state.sought);
  return (
    <div className="table1-bar row wrap">
      <MenuLine sheet={sheet} />
      <span className="grow" />
      {sought !== undefined ? (
        <Find {...{ sheet, sought }} />
      ) : (
        <>
          <Checkbox checked={masked} onChange={(on) => setMasked(store, on)}>
            Configuration mask
          </Checkbox>
          <Checkbox checked={activeOnly} onChange={(on) => store.setState({ activeOnly: on })}>
            Active points only
          </Checkbox>
        </>
      )}
    </div>
  );
}

function Find({ sheet, sought }: { sheet: Sheet; sought: string }): ReactNode {
  const close = (): void => {
    sheet.store.setState({ sought: undefined });
    sheet.focus();
  };
  const onKeyDown = ({ key, shiftKey }: KeyboardEvent): void => {
    if (key === 'Enter') sheet.find(sought, shiftKey ? -1 : 1);
    if (key === 'Escape') close();
  };
  return (
    <div className="row" role="search">
      <input
        autoFocus
        id={FIND_FIELD}
        className="input table1-find"
        aria-label="Find in the sheet"
        placeholder="Find"
        value={sought}
        onKeyDown={onKeyDown}
        onChange={({ target }) => {
          sheet.store.setState({ sought: target.value });
          sheet.find(target.value, 1, true);
        }}
      />
      <span className="muted small" role="status">
        {sought.trim() && `${sheet.matches(sought).length} found`}
      </span>
      <IconButton small icon={ChevronUp} label="Find the previous" onClick={() => sheet.find(sought, -1)} />
      <IconButton small icon={ChevronDown} label="Find the next" onClick={() => sheet.find(sought, 1)} />
      <IconButton small icon={X} label="Close Find" onClick={close} />
    </div>
  );
}

/** The selected cell, and what its line does. */
function StatusLine({ sheet, controller }: { sheet: Sheet; controller: Sm805 }): ReactNode {
  const active = useStore(sheet.store, (state) => state.active);
  const table = tableOf(controller);
  const line = table[active.number - 1]!;
  const address = sheet.addressOf({ ...active, letter: originalOf(line, active.letter) });
  const finding = useFindings(({ byPoint }) => byPoint.get(address));
  const referenced = table[(sheet.referenced ?? 0) - 1];
  useEffect(() => {
    // The inspector waits for a pause, so that it does not slow a held arrow key.
    const timer = setTimeout(() => inspectPoint(address), 120);
    return () => clearTimeout(timer);
  }, [address]);
  return (
    <div className="table1-status">
      <div className="row">
        <strong>{`${active.letter}${active.number}`}</strong>
        <span className="muted">{cellOf(line, active.letter).label}</span>
        {referenced && (
          <button
            type="button"
            className="link"
            title="Go there (Ctrl+[, or Ctrl and a click)"
            onClick={() => followReference(sheet)}
          >
            {mentionOf(referenced)}
          </button>
        )}
        {finding && <SeverityIcon severity={finding.severity} />}
        <span className="truncate" title={finding?.message}>
          {finding?.message.replace(/^.*?: /, '')}
        </span>
      </div>
      <p className="truncate" title={describeLine(line, table)}>
        {isBlank(line)
          ? 'A free line. Type a name and a HW TYPE, or double-click for its form.'
          : describeLine(line, table)}
      </p>
    </div>
  );
}
