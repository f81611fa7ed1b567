import { useEffect, useRef, useState, type ReactNode } from 'react';
import { splitAddress } from '../../../core/address';
import { sourceProblems } from '../../../devices/ionet/model/check';
import { subjectOf } from '../../../devices/ionet/language/syntax';
import { programOf } from '../../../devices/ionet/model/program';
import type { ProgramValues } from '../../../devices/ionet/sim/inspection';
import { requireMember } from '../../../project/points';
import { getProject, useProject } from '../../state/project';
import { useSoughtField } from '../../state/reveal';
import { useInspect } from '../../state/simulation';
import { goToText, neighboursOf, useSoughtText, type ViewProps } from '../places';
import { createEditor, followProject, type CodeEditor } from './create';
import { burnedMarks, firstHint, liveValues, markersOf, showBurnedLines, targetNames } from './decorations';
import { monaco, rangeOf } from './monaco';
import './editor.css';

const KEYS = [
  ['Tab', 'leave the editor'],
  ['Ctrl+Space', 'complete'],
  ['Ctrl+.', 'quick fix'],
  ['F8', 'next problem'],
  ['F2', 'name'],
  ['F12', 'go to'],
];

export default function Editor({ controller }: ViewProps): ReactNode {
  const { id } = controller;
  const element = useRef<HTMLDivElement>(null);
  const [created, setCreated] = useState<CodeEditor>();
  const project = useProject();
  const live = useInspect<ProgramValues>('program', { every: 200 });
  const { sought } = useSoughtText();
  const soughtField = useSoughtField();
  const editor = created?.getModel() ? created : undefined;

  useEffect(() => {
    const made = createEditor(element.current!, requireMember(getProject(), id));
    setCreated(made.editor);
    return made.dispose;
  }, [id]);

  useEffect(() => {
    const model = editor?.getModel();
    if (!editor || !model) return;
    followProject(editor);
    monaco.editor.setModelMarkers(
      model,
      'ionet',
      markersOf(sourceProblems(controller, neighboursOf(project, controller))),
    );
  }, [editor, controller, project]);

  useEffect(() => editor && showBurnedLines(editor, controller), [editor, controller]);

  useEffect(() => {
    const all = [
      ...burnedMarks(controller),
      ...liveValues(controller, live),
      ...targetNames(controller),
      ...firstHint(controller),
    ];
    const shown = editor?.createDecorationsCollection(all);
    return () => shown?.clear();
  }, [editor, controller, live]);

  // A link to a variable or a timer leads to its equation.
  useEffect(() => {
    const { controller: owner, point } = splitAddress(soughtField ?? '');
    if (owner !== id) return;
    const { equations } = programOf(requireMember(getProject(), id)).source;
    const equation = equations.find(({ target }) => subjectOf(target) === point);
    if (equation) goToText(id, equation.target.span);
  }, [id, soughtField]);

  useEffect(() => {
    if (!editor || sought?.controller !== id) return;
    useSoughtText.setState({ sought: undefined });
    editor.setSelection(rangeOf(sought.span));
    editor.revealLineInCenter(sought.span.line);
    editor.focus();
  }, [editor, id, sought]);

  return (
    <>
      <div ref={element} className="ionet-monaco" />
      <div className="row wrap muted small ionet-keys">
        {KEYS.map(([keys, does]) => (
          <span key={keys}>
            <kbd>{keys}</kbd> {does}
          </span>
        ))}
      </div>
    </>
  );
}
