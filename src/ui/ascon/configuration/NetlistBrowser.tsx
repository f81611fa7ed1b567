import { useMemo, useState, type ReactNode } from 'react';
import { hex } from '../../../core/value';
import {
  addressOf,
  databaseOf,
  functionBlocks,
  functionName,
  pinName,
  variableOf,
  type FunctionBlock,
} from '../../../devices/ascon/model/configuration';
import { dynamicNames } from '../../../devices/ascon/exchange/mba';
import { Card } from '../../controls/layout';
import { LiveValue } from '../../controls/points/LiveValue';
import { Caveat } from '../../controls/notices';
import { useMode } from '../../state/mode';
import { storedText } from './database-tables';
import type { ViewProps } from '../parts';
import './NetlistBrowser.css';

const NOT_RUN = 'The function blocks’ algorithms are not documented. The simulated unit only holds the netlist.';
const KINDS = { reals: 'Real', integers: 'Integer', strings: 'String' };
const MOST_LINKS = 3;

const titleOf = ({ tag, offset }: FunctionBlock): string => tag || `Block at ${hex(offset, 4)}h`;

/** One block at a time, with each pin's variable and the other blocks that share it. */
export function NetlistBrowser({ controller, live }: ViewProps & { live: boolean }): ReactNode {
  const mode = useMode();
  const database = databaseOf(controller);
  const blocks = useMemo(() => functionBlocks(database), [database]);
  const [offset, setOffset] = useState(0);
  const block = blocks.find((each) => each.offset === offset) ?? blocks[0];
  if (!block) return null;
  const link = (to: FunctionBlock): ReactNode => (
    <button key={to.offset} type="button" className="link truncate" onClick={() => setOffset(to.offset)}>
      {titleOf(to)}
    </button>
  );

  function pin(word: number, index: number): ReactNode {
    const variable = variableOf(word);
    const named = variable && dynamicNames(controller).get(addressOf(variable));
    const others = variable ? blocks.filter((other) => other !== block && other.pins.includes(word)) : [];
    return (
      <li key={index}>
        <span className="ac-pin truncate">{pinName(block!.number, index) ?? named?.name ?? `Pin ${index + 1}`}</span>
        <span className="ac-wire small muted">
          {variable ? `${KINDS[variable.area]} ${variable.index}` : `${hex(word, 4)}h`}
        </span>
        {variable && live && variable.area !== 'strings' ? (
          <LiveValue point={`R${addressOf(variable)}`} />
        ) : (
          <span className="truncate">{variable && storedText(database, variable)}</span>
        )}
        <span className="row small">
          {others.slice(0, MOST_LINKS).map(link)}
          {others.length > MOST_LINKS && <span className="muted">+{others.length - MOST_LINKS}</span>}
        </span>
      </li>
    );
  }

  return (
    <div className="ac-netlist">
      <Card flush>
        <div className="ac-blocks" role="group" aria-label="Function blocks">
          {blocks.map((each) => (
            <button
              key={each.offset}
              type="button"
              aria-pressed={each === block}
              onClick={() => setOffset(each.offset)}
            >
              <span className="truncate">{titleOf(each)}</span>
              <span className="small muted truncate">{functionName(each.number)}</span>
            </button>
          ))}
        </div>
      </Card>
      <Card
        title={`${titleOf(block)} · ${functionName(block.number)}`}
        tools={
          mode === 'simulate' ? (
            <Caveat kind="not simulated" why={NOT_RUN} />
          ) : (
            <span className="small muted">{live ? 'Strings are the project’s' : 'The project’s values'}</span>
          )
        }
      >
        <ol className="ac-pins">{block.pins.map(pin)}</ol>
      </Card>
    </div>
  );
}
