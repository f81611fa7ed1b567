import { definitionOf, sameLayout } from '../definitions/definition';
import { definedObject } from '../definitions/object';
import type { Code } from '../model/catalog';
import type { AsiController } from '../model/controller';
import type { Platform } from '../model/models';
import { defineObject, type AsiObject } from '../model/object';
import type { Layout } from '../model/row';
import { allocation } from './allocation';
import { analogOutput } from './analog-output';
import { binaryOutput } from './binary-output/binary-output';
import { broadcast } from './broadcast';
import { calculatedPoint } from './calculated-point/calculated-point';
import { calendar } from './calendar';
import { clock } from './clock';
import { demand } from './demand';
import { input } from './input/input';
import { logic } from './logic/logic';
import { pid } from './pid/pid';
import { remotePoint } from './remote-point';
import { schedule } from './schedule';
import { state } from './state';
import { sinc2System, sinc3System, system } from './system/system';
import { timer } from './timer';
import { trend } from './trend/trend';
import { utility } from './utility';

const OBJECTS_0_TO_5 = [allocation, system, remotePoint, binaryOutput, schedule, input];
const OBJECTS_18_TO_23 = [pid, broadcast, logic, timer, calculatedPoint, trend];
const STAND_INS = [state, demand, clock, analogOutput, utility, calendar];

const KNOWN = new Map([...OBJECTS_0_TO_5, ...OBJECTS_18_TO_23, ...STAND_INS].map((object) => [object.code, object]));

/** Until a real unit has given its layout, a raw object has every attribute that a handle can name. */
const UNKNOWN_LAYOUT: Layout = { size: 2, dynamic: 0, attributes: 256 };

const rawObjects = new Map<string, AsiObject>();

export function isBuiltIn(code: Code): boolean {
  return KNOWN.get(code)?.fidelity === 'documented';
}

export function standInFor(code: Code): AsiObject | undefined {
  return isBuiltIn(code) ? undefined : KNOWN.get(code);
}

/** The layout that a real unit gave sets a stand-in aside, and a definition too unless it agrees. */
export function objectFor(code: Code, platform: Platform, controller: AsiController): AsiObject {
  if (code === 'SYS' && platform.isSinc) return platform.model.number === 2000 ? sinc2System : sinc3System;
  const known = KNOWN.get(code);
  if (known && isBuiltIn(code)) return known;
  const uploaded = controller.layouts?.[code];
  const definition = definitionOf(controller, code);
  if (definition && sameLayout(definition, uploaded ?? definition)) return definedObject(definition, known);
  if (known && !uploaded) return known;
  const layout = uploaded ?? UNKNOWN_LAYOUT;
  const key = [code, layout.size, layout.dynamic, layout.attributes].join();
  if (!rawObjects.has(key))
    rawObjects.set(key, defineObject({ code, layout: { ...layout }, rows: {}, fidelity: 'raw' }));
  return rawObjects.get(key)!;
}
