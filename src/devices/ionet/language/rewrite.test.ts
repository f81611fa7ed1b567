import { expect, test } from 'vitest';
import { withParameters } from './rewrite';
import { parseSource } from './source';

const rewritten = (lines, values) => withParameters(parseSource(lines), values);

test('a new parameter follows the others, and never the logic', () => {
  expect(rewritten(['MXST=31', '; Logic', 'O1=V1', 'MRAM=1', 'END'], { RZDU: 3, RZDP: 0, TXZD: undefined })).toEqual([
    'MXST=31',
    'RZDU = 3',
    'RZDP = 0',
    '; Logic',
    'O1=V1',
    'MRAM=1',
    'END',
  ]);
  expect(rewritten(['O1=V1', 'END'], { RZDU: 3 })).toEqual(['RZDU = 3', 'O1=V1', 'END']);
});

test('a parameter that is there keeps its place and its comment, or is taken out', () => {
  const lines = ['rzdu=99 ; east wing', 'TXZD=1', 'MXST=31', 'END'];
  expect(rewritten(lines, { RZDU: 4, TXZD: undefined })).toEqual(['RZDU = 4 ; east wing', 'MXST=31', 'END']);
});
