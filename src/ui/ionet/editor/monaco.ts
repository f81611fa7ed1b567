// Only the parts of Monaco that the editor uses, all from the bundle.
import * as monaco from 'monaco-editor/editor';
import 'monaco-editor/editor/contrib/gotoSymbol/browser/goToCommands';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codeAction/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/contextmenu/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/gotoError/register';
import 'monaco-editor/features/gotoSymbol/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/referenceSearch/register';
import 'monaco-editor/features/snippet/register';
import 'monaco-editor/features/wordOperations/register';
import type { Span } from '../../../core/finding';
import type { Colour } from '../../../devices/ionet/language/line';
import { token, useTheme } from '../../state/theme';

export { monaco };

// Refused its worker, Monaco does that work in the page. A source is a few hundred lines, and the worker is 340 kB.
self.MonacoEnvironment = {
  getWorker() {
    throw new Error('The source editor has no worker');
  },
};

// These keys are the shell's: the palette and the inspector.
for (const key of [monaco.KeyCode.KeyK, monaco.KeyCode.KeyI])
  monaco.editor.addKeybindingRule({ keybinding: monaco.KeyMod.CtrlCmd | key, command: null });

const COLOURS: Record<Colour, [token: string, fontStyle?: string]> = {
  operand: ['--text'],
  target: ['--text', 'bold'],
  keyword: ['--accent'],
  parameter: ['--series-4'],
  number: ['--series-4'],
  punctuation: ['--text-muted'],
  comment: ['--text-muted', 'italic'],
  invalid: ['--alarm'],
};

function applyTheme(): void {
  monaco.editor.defineTheme('fieldbench', {
    base: useTheme.getState() === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(COLOURS).map(([name, [colour, fontStyle]]) => ({
      token: name,
      foreground: token(colour),
      fontStyle,
    })),
    colors: {
      'editor.background': token('--surface'),
      'editor.foreground': token('--text'),
      'editor.lineHighlightBackground': token('--hover'),
      'editorLineNumber.foreground': token('--text-muted'),
      'editorLineNumber.activeForeground': token('--text'),
      'editorWidget.background': token('--surface-side'),
      'editorWidget.border': token('--border-strong'),
      'peekView.border': token('--border-strong'),
      'peekViewTitle.background': token('--surface-sunken'),
      'peekViewEditor.background': token('--surface-side'),
      'peekViewEditor.matchHighlightBackground': token('--accent-soft'),
      'peekViewResult.background': token('--surface-side'),
      'peekViewResult.matchHighlightBackground': token('--accent-soft'),
      'peekViewResult.lineForeground': token('--text'),
      'peekViewResult.selectionForeground': token('--text'),
      'menu.background': token('--surface-side'),
      'menu.foreground': token('--text'),
      'editorError.foreground': token('--alarm'),
      'editorWarning.foreground': token('--force'),
    },
  });
  monaco.editor.setTheme('fieldbench');
}

applyTheme();
useTheme.subscribe(applyTheme);

export function rangeOf({ line, column, endColumn = column }: Span): monaco.Range {
  return new monaco.Range(line, column, line, endColumn);
}

/** As text that Markdown leaves alone, since it may hold the user's words. */
export function plainText(text: string): monaco.IMarkdownString {
  return { value: text.replace(/[!-/:-@[-`{-~]/g, '\\$&') };
}
