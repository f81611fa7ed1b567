import { produce } from 'immer';
import type { PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { InputError } from '../../core/errors';
import type { Family } from '../../core/family';
import { Interrupted } from '../../core/link-errors';
import type { RunningJob } from '../unit/job';
import type { Upload } from '../state';
import type { UnitConnection } from '../unit/unit-connection';

/** All that is ever compared, backed up or downloaded. */
export function settingsIn(family: Family, controller: Controller): PointAddress[] {
  return family.settings(controller).filter((address) => {
    const point = family.point(controller, address);
    return point?.role === 'setting' && !point.secret;
  });
}

export function isComplete({ unknown }: Upload): boolean {
  return Object.keys(unknown).length === 0;
}

/**
 * Reads every setting of a unit that has been identified, or those that `earlier` lacks. A cut or a Cancel ends it early and throws nothing:
 * what was not read is listed as unknown.
 */
export async function readSettings(unit: UnitConnection, job: RunningJob, earlier?: Upload): Promise<Upload> {
  const { family, driver, requester } = unit;
  const { answers } = requester;
  job.progress('Reading the layout');
  let controller = earlier?.controller ?? (await driver.layout?.(job)) ?? job.controller;
  const settings = { ...earlier?.settings };
  const absent = new Set(earlier?.absent);
  const unknown: Upload['unknown'] = {};
  const unread = (): PointAddress[] =>
    settingsIn(family, controller).filter(
      (point) => !Object.hasOwn(settings, point) && !Object.hasOwn(unknown, point) && !absent.has(point),
    );

  // What a setting holds may bring others into being, as a block's type does.
  let stopped: string | undefined;
  for (let points = unread(); points.length > 0; points = unread()) {
    const found: PointAddress[] = [];
    let done = Object.keys(settings).length;
    const total = done + points.length;
    job.controller = controller;
    try {
      if (stopped === undefined)
        await unit.read(
          job,
          points,
          (point, reading) => {
            if ('value' in reading) {
              settings[point] = reading.value;
              found.push(point);
            } else if (reading.absent) absent.add(point);
            else unknown[point] = reading.problem;
            job.progress('Reading the settings', ++done, total);
            if ('problem' in reading && unit.status === 'silent') throw new Interrupted('The unit stopped answering');
          },
          { confirm: true },
        );
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      stopped = error.message;
    }
    for (const point of points)
      if (!Object.hasOwn(settings, point) && !absent.has(point)) unknown[point] ??= stopped ?? 'It was not read';
    controller = produce(controller, (draft) => {
      for (const point of found)
        try {
          family.configure(draft, point, settings[point]!);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          unknown[point] = `The unit holds ${settings[point]}: ${error.message}`;
          delete settings[point];
        }
    });
  }

  // It may also put others out of being.
  const kept = new Set(settingsIn(family, controller));
  for (const record of [settings, unknown])
    for (const point of Object.keys(record)) if (!kept.has(point)) delete record[point];
  for (const point of absent) if (!kept.has(point)) absent.delete(point);

  if (requester.answers === answers && Object.keys(unknown).length === 0) await requester.requireAnswer(job);
  return { identity: unit.identity!, taken: job.localTime(), controller, settings, unknown, absent: [...absent] };
}
