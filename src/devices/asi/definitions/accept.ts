import { current, isDraft } from 'immer';
import { hasObject } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { isBuiltIn, standInFor } from '../objects/list';
import { Memory } from '../sim/memory';
import { codeOf, definitionOf, sameLayout, type Definition } from './definition';
import { matchableRows } from './matching';
import { redefine } from './redefine';

/** Whether a controller could use it: its firmware has the object, and its unit has not given other sizes. */
export function suits(controller: AsiController, definition: Definition): boolean {
  const code = codeOf(definition);
  const agrees = sameLayout(definition, controller.layouts?.[code] ?? definition);
  return !isBuiltIn(code) && hasObject(new Memory(controller).platform, code) && agrees;
}

/**
 * Puts a definition in force. A stand-in that is in use stays, matched or not. Returns, in words, whatever could not be
 * carried over.
 */
export function accept(draft: AsiController, given: Definition): string[] {
  const definition = isDraft(given) ? current(given) : given;
  const code = codeOf(definition);
  const standIn = standInFor(code);
  const keepsStandIn = new Memory(draft).object(code).fidelity === 'stand-in' && matchableRows(standIn!).length > 0;
  return redefine(draft, code, keepsStandIn ? { matches: {}, ...definition } : definition);
}

/** Whether a definition from elsewhere suits the controller, which has no whole one of its own. */
export function couldTake(controller: AsiController, definition: Definition): boolean {
  const own = definitionOf(controller, codeOf(definition));
  return (!own || !!own.partial) && !definition.partial && suits(controller, definition);
}

export function offer(draft: AsiController, definition: Definition): string[] {
  return couldTake(draft, definition) ? accept(draft, definition) : [];
}
