import type { KeyboardEvent, ReactNode } from 'react';
import { joinAddress, type PointAddress } from '../../core/address';
import { subjectOf } from '../../devices/ionet/language/syntax';
import { programOf } from '../../devices/ionet/model/program';
import { TextInput } from '../controls/inputs/inputs';
import { LiveValue } from '../controls/points/LiveValue';
import { setName } from './names';
import { goToText, type ViewProps } from './places';
import { StateButton } from './StateButton';
import { stepFocus } from './stepFocus';

function stepInColumn(event: KeyboardEvent): void {
  for (const column of ['.link', 'input', 'li > :last-child']) stepFocus(event, column, { ArrowUp: -1, ArrowDown: 1 });
}

/** Inputs, outputs or zones, each with its name and its state. An output's number leads to its equation. */
export function TerminalList({ controller, points }: ViewProps & { points: readonly PointAddress[] }): ReactNode {
  const { programmed, source } = programOf(controller);
  return (
    <ul className="ionet-terminals" onKeyDown={stepInColumn}>
      {points.map((point) => {
        const equation = programmed && source.equations.findLast(({ target }) => subjectOf(target) === point);
        return (
          <li key={point} className="row" data-field={joinAddress(controller.id, point)}>
            {equation ? (
              <button
                type="button"
                className="link ionet-number"
                title={source.lines[equation.target.span.line - 1]}
                onClick={() => goToText(controller.id, equation.target.span)}
              >
                {point}
              </button>
            ) : (
              <span className="muted ionet-number">{point}</span>
            )}
            <div className="ionet-name grow">
              <TextInput
                label={`Name of ${point}`}
                value={controller.names?.[point] ?? ''}
                placeholder="Add a name"
                onCommit={(text) => setName(controller, point, text)}
              />
            </div>
            {point.startsWith('O') ? <LiveValue point={point} /> : <StateButton point={point} />}
          </li>
        );
      })}
    </ul>
  );
}
