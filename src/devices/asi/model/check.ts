import type { Disuse } from '../../../core/family';
import type { Finding } from '../../../core/finding';
import { formatWithUnits } from '../../../core/format';
import { memoize } from '../../../core/memoize';
import { blockAddress, CODES, hasObject, maxCount, titleOf, type Code } from './catalog';
import { checkDefinitions } from '../definitions/check';
import type { AsiController } from './controller';
import { formatHandle, isBitSelect, selectFor, type Pointer } from './handle';
import type { Instance } from './instance';
import type { Memory } from '../sim/memory';
import type { Platform, Release } from './models';
import { totalUsage } from '../objects/allocation';
import { handleRows } from './references';
import { disuseOf } from './points';
import type { Row } from './row';
import { programOf, settingRows } from './settings';
import { initialOf, isStatic } from './stored';

/** What is wrong within one controller. */
export const checkController = memoize((controller: AsiController): Finding[] => {
  const memory = programOf(controller);
  const instances = memory.all().filter((instance) => instance.object.code !== 'ALO' && instance.used);
  return [
    ...checkFirmware(memory),
    ...checkAllocation(memory),
    ...memory.all().flatMap(checkAttributes),
    ...checkDefinitions(memory),
    ...instances.flatMap(checkInstance),
  ];
});

function checkFirmware({ controller, platform }: Memory): Finding[] {
  if (controller.firmware === undefined || controller.firmware === platform.firmware) return [];
  const known = Object.keys(platform.model.firmware).join(', ');
  return [
    {
      severity: 'error',
      impossible: true,
      path: ['firmware'],
      message: `Firmware "${controller.firmware}" is not one of: ${known}`,
    },
  ];
}

function checkAllocation(memory: Memory): Finding[] {
  const { platform } = memory;
  const error = (code: Code, message: string): Finding => ({
    severity: 'error',
    impossible: true,
    message,
    point: `${blockAddress('ALO', CODES.indexOf(code))}.instances`,
    path: code === 'ALO' ? ['allocation'] : ['allocation', code],
  });
  const findings = CODES.flatMap((code) => {
    const count = memory.count(code);
    if (count > 0 && !hasObject(platform, code))
      return [error(code, `Firmware ${platform.firmware} has no ${titleOf(code)} object`)];
    const max = maxCount(platform, code);
    if (count > max)
      return [error(code, `${count} instances of ${titleOf(code)} are allocated, and this model has ${max}`)];
    return [];
  });
  const used = totalUsage(memory);
  for (const [part, name] of [
    ['staticBytes', 'static'],
    ['dynamicBytes', 'dynamic'],
  ] as const)
    if (used[part] > platform.model[part])
      findings.push(
        error(
          'ALO',
          `The allocation needs ${used[part]} bytes of ${name} memory, and this model has ${platform.model[part]}`,
        ),
      );
  return findings;
}

function checkAttributes(instance: Instance): Finding[] {
  const { object, index, memory, title, address } = instance;
  return Object.keys(memory.controller.objects?.[object.code]?.[index]?.attributes ?? {})
    .filter((attribute) => !isStatic(instance, attribute))
    .map((attribute) => ({
      severity: 'warning',
      message: `${title}: attribute ${attribute} is not one of its settings, and is ignored`,
      point: address,
      path: ['objects', object.code, String(index), 'attributes', attribute],
    }));
}

function checkInstance(instance: Instance): Finding[] {
  const rows = settingRows(instance);
  const findings = rows.flatMap((row) => checkSetting(instance, row));
  if (!instance.enabled) return findings;
  return [
    ...findings,
    ...handleRows(instance).flatMap((row) => checkHandle(instance, row)),
    ...rows.flatMap((row) => checkIndex(instance, row)),
    ...(instance.object.check?.(instance) ?? []),
  ];
}

function lacking(platform: Platform, what: string, since: Release | undefined): string {
  const first = since && !platform.reaches(since) ? platform.firstWith(since) : undefined;
  return first
    ? `${what} needs firmware ${first}, and this has ${platform.firmware}`
    : `${what} is not in this model's firmware ${platform.firmware}`;
}

export function checkSetting(instance: Instance, row: Row): Finding[] {
  const value = instance.read(row);
  if (value === initialOf(instance, row)) return [];
  if (!instance.has(row)) return [instance.finding('warning', row, lacking(instance.platform, row.label, row.since))];
  if (typeof value !== 'number' || !instance.applies(row)) return [];
  const format = instance.format(row);
  if (format.kind === 'choice' && !format.choices.some((choice) => choice.value === value)) {
    const since = row.choicesSince?.[value];
    const message = since
      ? lacking(instance.platform, `"${formatWithUnits(value, row.format)}"`, since)
      : `the manual gives no meaning for ${row.label} ${value}`;
    return [instance.finding(since ? 'error' : 'warning', row, message)];
  }
  if (format.kind !== 'number' || format.named?.some((choice) => choice.value === value)) return [];
  const { min = -Infinity, max = Infinity } = format;
  if (value >= min && value <= max) return [];
  const limit = formatWithUnits(value < min ? min : max, format);
  const message = `${row.label} is ${formatWithUnits(value, format)}, past the limit of ${limit}`;
  return [{ ...instance.finding('warning', row, message), impossible: instance.enabled }];
}

const DISUSE_WORDS = { empty: 'is blank and not enabled', disabled: 'is not enabled' };

/** A blank Utility table may be filled over the bus, so the network's check looks at those. */
function localDisuse(target: Instance): Disuse | undefined {
  return target.object.code === 'UTL' ? undefined : disuseOf(target);
}

function checkIndex(instance: Instance, row: Row): Finding[] {
  if (!row.indexOf || !instance.applies(row)) return [];
  const target = instance.memory.instance(row.indexOf, instance.get(row));
  const named = `${row.label} names ${blockAddress(row.indexOf, instance.get(row))}`;
  if (!target) return [instance.finding('error', row, `${named}, which is not allocated`)];
  const disuse = localDisuse(target);
  return disuse ? [instance.finding('warning', row, `${named}, which ${DISUSE_WORDS[disuse]}`)] : [];
}

function checkHandle(instance: Instance, row: Row): Finding[] {
  const handle = instance.handle(row);
  const report = (severity: Finding['severity'], message: string): Finding[] => [
    instance.finding(severity, row, message),
  ];
  if (!handle) return row.required ? report('warning', `${instance.labelOf(row)} is not set, and reads 0`) : [];
  if ('constant' in handle)
    return instance.takesConstants
      ? []
      : report('error', lacking(instance.platform, 'a constant in a handle', '740E 1.9'));

  const text = `${instance.labelOf(row)}, ${formatHandle(handle)},`;
  const target = instance.target(row)?.instance;
  if (!target) return report('error', `dangling handle: ${text} points at nothing that is allocated`);
  if (typeof handle.select === 'number') return report('warning', `${text} has a select code that has not been named`);
  const wrong = wrongSelect(row, handle, target, instance.target(row)?.row);
  if (wrong) return report('warning', `wrong select: ${text} ${wrong}`);
  const disuse = localDisuse(target);
  // A block that is not enabled still holds its settings.
  if (!disuse || (disuse === 'disabled' && handle.attribute >= target.object.layout.dynamic)) return [];
  return report('warning', `dangling handle: ${text} points at ${target.title}, which ${DISUSE_WORDS[disuse]}`);
}

/** `taken` is the property that the select takes exactly. */
function wrongSelect(
  row: Row,
  { attribute, select }: Pointer,
  target: Instance,
  taken: Row | undefined,
): string | undefined {
  const { layout, properties, fidelity } = target.object;
  if (fidelity === 'raw') return undefined;
  if (layout.size === 1 && /^(HB_ONLY|IFHi)/.test(String(select)))
    return `takes a high byte, and ${target.object.title} is made of bytes`;
  if (row.expects === 'analog' && isBitSelect(select)) return 'gives only on or off, where a number is needed';
  if (taken) return undefined;
  const here = properties.filter(
    (other) =>
      other.attribute === attribute && other.kind === 'number' && other.role !== 'command' && target.applies(other),
  );
  const [only] = here;
  if (!only || here.length > 1) return undefined;
  const right = selectFor(layout, only);
  const isFlag = target.format(only).kind === 'flag';
  // Any part of a flag that fills its attribute will do, and a bit of a number is a test that was meant.
  if (!right || (isFlag && only.mask >= 0xff) || (!isFlag && isBitSelect(select) && only.key !== 'value'))
    return undefined;
  if (only.mask === 0xff && select === 'WD_VAL') return undefined;
  return `does not take just the ${only.label.toLowerCase()}: use ${right}`;
}
