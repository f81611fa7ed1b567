import type { IonetController } from '../../../devices/ionet/model/controller';
import { changesSinceBurn } from '../../../devices/ionet/model/burned';
import type { Problem } from '../../../devices/ionet/language/syntax';
import { addressOf } from '../../../devices/ionet/model/points';
import { programOf } from '../../../devices/ionet/model/program';
import type { ProgramValues } from '../../../devices/ionet/sim/inspection';
import { monaco, rangeOf } from './monaco';

type Decoration = monaco.editor.IModelDeltaDecoration;

export function markersOf(problems: readonly Problem[]): monaco.editor.IMarkerData[] {
  const { Error, Warning } = monaco.MarkerSeverity;
  return problems.map(({ severity, message, span }) => ({
    ...rangeOf(span),
    // F8 shows a message in a box that does not wrap.
    message: message.replace(/(?=.{81})(.{1,80}) /g, '$1\n'),
    severity: severity === 'error' ? Error : Warning,
  }));
}

/** Text that is shown at a place, and is no part of the source. */
function shownAt(line: number, column: number, content: string, inlineClassName: string): Decoration {
  const cursorStops = monaco.editor.InjectedTextCursorStops.None;
  return {
    range: rangeOf({ line, column }),
    options: {
      showIfCollapsed: true,
      after: { content, inlineClassName, inlineClassNameAffectsLetterSpacing: true, cursorStops },
    },
  };
}

/** It is set off by blanks, since a margin would draw the cursor away from the end of the line. */
function aside(line: number, column: number, text: string): Decoration {
  return shownAt(line, column, `    ${text.replace(/\s/g, ' ')}`, 'ionet-aside');
}

/** Nothing, unless the simulation is running this very text. */
export function liveValues({ source = [] }: IonetController, live: ProgramValues | undefined): Decoration[] {
  if (live?.lines.join('\n') !== source.join('\n')) return [];
  return live.values.map(({ line, column, value, secondsLeft }) => {
    const content = `${value ? 'T' : 'F'}${secondsLeft === undefined ? '' : `·${secondsLeft}s`}`;
    return shownAt(line, column, content, `ionet-live ionet-live-${value}`);
  });
}

/** The name of what each line sets, unless the line has a comment to say it. */
export function targetNames(controller: IonetController): Decoration[] {
  const program = programOf(controller);
  return program.source.equations.flatMap(({ target, alarms }) => {
    const { line } = target.span;
    const text = program.source.lines[line - 1] ?? '';
    const name = controller.names?.[addressOf(program, target) ?? ''];
    const commented = text.split(';').length - 1 > alarms.length;
    return name && !commented ? aside(line, text.length + 1, name) : [];
  });
}

/** What to do next, on the blank line before the END of a source with no equations. */
export function firstHint(controller: IonetController): Decoration[] {
  const { address, source } = programOf(controller);
  const line = (source.end?.line ?? 0) - 1;
  if (source.equations.length > 0 || source.lines[line - 1] !== '') return [];
  return [aside(line, 1, `Write an equation here, such as O1 = I${address}/1A OR I${address}/2S`)];
}

export function burnedMarks(controller: IonetController): Decoration[] {
  return changesSinceBurn(controller).map(({ line, added, removed }) => ({
    range: new monaco.Range(line, 1, line + Math.max(0, added - 1), 1),
    options: {
      isWholeLine: true,
      className: added > 0 ? 'ionet-changed-line' : undefined,
      linesDecorationsClassName: added > 0 ? 'ionet-changed' : 'ionet-removed',
      linesDecorationsTooltip: removed.length > 0 ? `As burned:\n${removed.join('\n')}` : 'Not in the burned source',
    },
  }));
}

/** The burned lines that are gone, shown above those that took their place. Returns a function that removes them. */
export function showBurnedLines(editor: monaco.editor.ICodeEditor, controller: IonetController): () => void {
  let zones: string[] = [];
  editor.changeViewZones((accessor) => {
    zones = changesSinceBurn(controller).flatMap(({ line, removed }) => {
      if (removed.length === 0) return [];
      const domNode = Object.assign(document.createElement('pre'), {
        className: 'ionet-burned',
        textContent: removed.join('\n'),
      });
      return accessor.addZone({ afterLineNumber: line - 1, heightInLines: removed.length, domNode });
    });
  });
  return () => editor.changeViewZones((accessor) => zones.forEach((zone) => accessor.removeZone(zone)));
}
