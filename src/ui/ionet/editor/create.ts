import { joinAddress } from '../../../core/address';
import type { IonetController } from '../../../devices/ionet/model/controller';
import { definitionsAt, originAt } from '../../../devices/ionet/language/editing';
import { programOf } from '../../../devices/ionet/model/program';
import type { Origin } from '../../../devices/ionet/model/references';
import { inspectPoint } from '../../state/panels';
import { byController } from '../../state/byController';
import { editController, goToPoint } from '../../state/points';
import { redo, undo } from '../../state/project';
import { token } from '../../state/theme';
import { askName } from '../names';
import { contextOf, createModel, positionOf } from './language';
import { monaco } from './monaco';

export type CodeEditor = monaco.editor.IStandaloneCodeEditor;

const { KeyCode, KeyMod } = monaco;

// For every editor, since the list of uses has one of its own.
for (const [label, run, keybindings] of [
  ['Undo', undo, [KeyMod.CtrlCmd | KeyCode.KeyZ]],
  ['Redo', redo, [KeyMod.CtrlCmd | KeyCode.KeyY, KeyMod.CtrlCmd | KeyMod.Shift | KeyCode.KeyZ]],
] as const)
  monaco.editor.addEditorAction({
    id: `project.${label}`,
    label,
    keybindings: [...keybindings],
    keybindingContext: 'editorTextFocus',
    run,
  });

/** Where each source was left, by its controller's id. */
const viewStates = byController<monaco.editor.ICodeEditorViewState | null>();

/** An editor whose every change is an edit of the project, and whose undo is the project's. */
export function createEditor(
  element: HTMLElement,
  controller: IonetController,
): { editor: CodeEditor; dispose(): void } {
  const { id } = controller;
  const model = createModel(controller);
  const editor = monaco.editor.create(element, {
    model,
    ariaLabel: `Source of ${id}. Tab leaves the editor.`,
    automaticLayout: true,
    fixedOverflowWidgets: true,
    fontFamily: token('--font-mono'),
    fontSize: 13,
    lineHeight: 22,
    lineNumbersMinChars: 4,
    colorDecorators: false,
    minimap: { enabled: false },
    padding: { top: 8, bottom: 8 },
    wordWrap: 'on',
    wrappingIndent: 'indent',
    tabFocusMode: true,
    // Enter after a whole operand ends the line: it must not pick a longer one.
    acceptSuggestionOnEnter: 'off',
    wordBasedSuggestions: 'off',
    quickSuggestions: { other: 'on' },
  });

  const origin = (): Origin | undefined => originAt(...contextOf(model), positionOf(editor.getPosition()!));
  const withOrigin = (run: (found: Origin) => unknown) => (): void => {
    const found = origin();
    if (found) run(found);
  };
  const addressOf = ({ controller: owner, point }: Origin): string => joinAddress(owner.id, point);
  const goToDefinition = (): void => {
    const defined = definitionsAt(contextOf(model)[0], positionOf(editor.getPosition()!)).length > 0;
    if (defined) editor.trigger('keyboard', 'editor.action.revealDefinition', {});
    else withOrigin((found) => goToPoint(addressOf(found)))();
  };
  const actions: Omit<monaco.editor.IActionDescriptor, 'id'>[] = [
    { label: 'Go to the equation or terminal', keybindings: [KeyCode.F12], run: goToDefinition },
    {
      label: 'Name this point…',
      keybindings: [KeyCode.F2],
      contextMenuGroupId: 'navigation',
      run: withOrigin((found) => askName(found.controller, found.point)),
    },
  ];
  const subscriptions = [
    ...actions.map((action) => editor.addAction({ ...action, id: action.label })),
    editor.onDidChangeCursorPosition(withOrigin((found) => inspectPoint(addressOf(found)))),
    model.onDidChangeContent(({ changes }) => {
      if (model.getValue() === textOf(contextOf(model)[0])) return;
      // A paste or a quick fix is a step of its own.
      const typing = changes.length === 1 && changes[0]!.text.length <= 1;
      const options = typing ? { coalesce: `source ${id}` } : undefined;
      editController<IonetController>(
        id,
        'Edit the source',
        (draft) => (draft.source = model.getLinesContent()),
        options,
      );
    }),
  ];

  const left = viewStates().get(id);
  if (left) editor.restoreViewState(left);
  else showLogic(editor, controller);
  return {
    editor,
    dispose() {
      viewStates().set(id, editor.saveViewState());
      for (const each of [...subscriptions, editor, model]) each.dispose();
    },
  };
}

function textOf({ source = [] }: IonetController): string {
  return source.join('\n').replace(/\r\n?/g, '\n');
}

/** The parameters are seldom changed, so it opens below them. */
function showLogic(editor: CodeEditor, controller: IonetController): void {
  const { equations, parameters, end } = programOf(controller).source;
  const lineNumber = equations[0]?.target.span.line ?? Math.max(1, (end?.line ?? 1) - 1);
  editor.setPosition({ lineNumber, column: 1 });
  editor.setScrollTop(editor.getTopForLineNumber((parameters.get('MXST')?.span.line ?? 0) + 1));
}

/** Follows an undo, an import or any other edit from outside, changing as little as it can so that the cursor holds. */
export function followProject(editor: CodeEditor): void {
  const model = editor.getModel()!;
  const [shown, wanted] = [model.getValue(), textOf(contextOf(model)[0])];
  if (shown === wanted) return;
  let start = 0;
  while (start < shown.length && shown[start] === wanted[start]) start++;
  let kept = 0;
  while (kept < Math.min(shown.length, wanted.length) - start && shown.at(-1 - kept) === wanted.at(-1 - kept)) kept++;
  const range = monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(shown.length - kept));
  model.applyEdits([{ range, text: wanted.slice(start, wanted.length - kept) }]);
  const position = model.getPositionAt(wanted.length - kept);
  editor.setPosition(position);
  editor.revealPositionInCenterIfOutsideViewport(position);
}
