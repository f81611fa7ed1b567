import type { Finding } from '../../../core/finding';
import type { GivenValue } from '../../../core/value';
import { CODES, titleOf, type Code } from '../model/catalog';
import type { Instance } from '../model/instance';
import { tryLoading } from '../model/stored';
import { isBuiltIn } from '../objects/list';
import { Memory } from '../sim/memory';
import { codeOf, describeLayout, sameLayout } from './definition';

/** What is wrong with a controller's definitions, and with what it holds of the objects that are not built in. */
export function checkDefinitions(memory: Memory): Finding[] {
  const { controller } = memory;
  const setAside = (controller.definitions ?? []).flatMap((definition, place): Finding[] => {
    const code = codeOf(definition);
    const its = controller.layouts?.[code];
    const reason = isBuiltIn(code)
      ? 'that object is built in'
      : its &&
        !sameLayout(its, definition) &&
        `it has ${describeLayout(definition)}, and the unit has ${describeLayout(its)}`;
    const message = `The definition of ${titleOf(code)} is not used: ${reason}`;
    return reason ? [{ severity: 'warning', message, path: ['definitions', place] }] : [];
  });
  const trial = new Memory(controller);
  const stored = (code: Code): Instance[] =>
    Object.keys(controller.objects?.[code] ?? {}).map((index) => trial.instance(code, Number(index))!);
  return [...setAside, ...CODES.flatMap((code) => (isBuiltIn(code) ? [] : stored(code).flatMap(checkStored)))];
}

/** It writes to the instance. */
function checkStored(instance: Instance): Finding[] {
  const { memory, object, index, title, address } = instance;
  const { name: _name, attributes: _attributes, ...given } = memory.controller.objects![object.code]![index]!;
  return Object.entries(given).flatMap(([key, value]): Finding[] => {
    const row = object.properties.find((one) => one.key === key && one.role === 'setting');
    if (!row) {
      const message = `${title}: ${object.title} has no setting "${key}". It is kept as it is.`;
      return [{ severity: 'warning', message, point: address, path: ['objects', object.code, String(index), key] }];
    }
    const fault = tryLoading(instance, row, value as GivenValue);
    return fault ? [{ ...instance.finding('error', row, `${row.label}: ${fault}`), impossible: true }] : [];
  });
}
