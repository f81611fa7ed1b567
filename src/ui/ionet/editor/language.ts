// Hands Monaco's questions to the family's plain functions.
import { sourceProblems } from '../../../devices/ionet/model/check';
import { completionsFor } from '../../../devices/ionet/language/completion';
import type { IonetController } from '../../../devices/ionet/model/controller';
import { definitionsAt, hoverAt, usesAt, type Position } from '../../../devices/ionet/language/editing';
import { parseLine } from '../../../devices/ionet/language/line';
import type { Fix } from '../../../devices/ionet/language/syntax';
import { findMember } from '../../../project/project';
import { getProject } from '../../state/project';
import { neighboursOf } from '../places';
import { monaco, plainText, rangeOf } from './monaco';

const LANGUAGE = 'ionet';
const { languages } = monaco;
const owners = new WeakMap<monaco.editor.ITextModel, string>();

export function createModel({ id, source = [] }: IonetController): monaco.editor.ITextModel {
  const model = monaco.editor.createModel(source.join('\n'), LANGUAGE);
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  owners.set(model, id);
  return model;
}

/** Each keystroke is an edit of the project, so the project always has the model's text. */
export function contextOf(model: monaco.editor.ITextModel): [IonetController, IonetController[]] {
  const project = getProject();
  const controller = findMember(project, owners.get(model) ?? '') ?? { id: '', model: 'IO-NET' };
  return [controller, neighboursOf(project, controller)];
}

export function positionOf({ lineNumber, column }: monaco.IPosition): Position {
  return { line: lineNumber, column };
}

languages.register({ id: LANGUAGE });

languages.setLanguageConfiguration(LANGUAGE, {
  comments: { lineComment: ';' },
  brackets: [
    ['(', ')'],
    ['[', ']'],
  ],
  autoClosingPairs: [],
  colorizedBracketPairs: [],
  wordPattern: /[A-Za-z\d/:]+/,
});

const STATELESS: monaco.languages.IState = { clone: () => STATELESS, equals: () => true };

languages.setTokensProvider(LANGUAGE, {
  getInitialState: () => STATELESS,
  tokenize: (text) => ({
    endState: STATELESS,
    tokens: parseLine(text, 1).colours.map(({ column, colour }) => ({ startIndex: column - 1, scopes: colour })),
  }),
});

languages.registerHoverProvider(LANGUAGE, {
  provideHover(model, position) {
    const hover = hoverAt(...contextOf(model), positionOf(position));
    return hover && { range: rangeOf(hover.span), contents: [plainText(hover.text)] };
  },
});

languages.registerDefinitionProvider(LANGUAGE, {
  provideDefinition: (model, position) =>
    definitionsAt(contextOf(model)[0], positionOf(position)).map((span) => ({ uri: model.uri, range: rangeOf(span) })),
});

languages.registerReferenceProvider(LANGUAGE, {
  provideReferences: (model, position) =>
    usesAt(contextOf(model)[0], positionOf(position)).map((span) => ({ uri: model.uri, range: rangeOf(span) })),
});

const { Variable, Keyword, Property } = languages.CompletionItemKind;

languages.registerCompletionItemProvider(LANGUAGE, {
  provideCompletionItems(model, { lineNumber: line, column }) {
    const before = model.getLineContent(line).slice(0, column - 1);
    const { typed, items } = completionsFor(...contextOf(model), before);
    return {
      suggestions: items.map(({ text, detail, kind, snippet }, index) => ({
        label: { label: text, description: detail },
        kind: { point: Variable, keyword: Keyword, parameter: Property }[kind],
        // A point can be found by its name too.
        filterText: kind === 'point' ? `${text} ${detail}` : text,
        sortText: String(index).padStart(5, '0'),
        insertText: snippet ?? text,
        insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
        range: rangeOf({ line, column: column - typed, endColumn: column }),
      })),
    };
  },
});

languages.registerCodeActionProvider(LANGUAGE, {
  provideCodeActions(model, range) {
    const problems = sourceProblems(...contextOf(model));
    const action = (title: string, fixes: Fix[]): monaco.languages.CodeAction => ({
      title,
      kind: 'quickfix',
      edit: {
        edits: fixes.map(({ span, text }) => ({
          resource: model.uri,
          versionId: model.getVersionId(),
          textEdit: { range: rangeOf(span), text },
        })),
      },
    });
    const here = problems.flatMap(({ span, fix }) =>
      fix && span.line >= range.startLineNumber && span.line <= range.endLineNumber ? fix : [],
    );
    const actions = here.map((fix) => action(fix.title, [fix]));
    for (const batch of new Set(here.flatMap((fix) => fix.batch ?? []))) {
      const all = problems.flatMap(({ fix }) => (fix?.batch === batch ? fix : []));
      if (all.length > 1) actions.push(action(`${batch} (${all.length})`, all));
    }
    return { actions, dispose() {} };
  },
});
