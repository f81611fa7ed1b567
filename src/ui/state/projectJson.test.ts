import fc from 'fast-check';
import { freeze, produce } from 'immer';
import { expect, test } from 'vitest';
import { jsonOf } from './projectJson';

const field = fc.oneof(fc.jsonValue(), fc.array(fc.jsonValue()), fc.constant(undefined));

test('any project gives the same text as JSON.stringify, before and after an edit', () => {
  fc.assert(
    fc.property(fc.dictionary(fc.string(), field), fc.jsonValue(), (fields, value) => {
      const project = freeze({ ...fields, controllers: [{ id: 'a' }, { id: 'b' }] }, true);
      const edited = produce(project, (draft) => void (draft.controllers[1].note = value));
      expect([jsonOf(project), jsonOf(edited)]).toEqual([JSON.stringify(project), JSON.stringify(edited)]);
    }),
    { seed: 1, numRuns: 200 },
  );
});
