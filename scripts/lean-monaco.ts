import type { Plugin } from 'vite';

/** Monaco's API brings its two editors of differences with it, whether or not they are called: 300 kB. */
export const leanMonaco: Plugin = {
  name: 'lean-monaco',
  apply: 'build',
  load(id) {
    const name = /monaco-editor.*[\\/](diff|multiDiff)EditorWidget\.js$/.exec(id)?.[1];
    return name && `export class ${name === 'diff' ? 'Diff' : 'MultiDiff'}EditorWidget {}`;
  },
};
