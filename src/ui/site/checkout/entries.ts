import { create } from 'zustand';
import type { CheckoutEntry } from '../../../project/project';
import { isFromSite, type CheckoutRow } from '../../../studies/checkout';
import { confirm } from '../../controls/overlays/Dialog';
import { useMode } from '../../state/mode';
import { quietStorage } from '../../state/preferences';
import { edit } from '../../state/project';

const TESTER_KEY = 'fieldbench.initials';

/** The initials with which this browser's user signs a result. */
export const useTester = create(() => quietStorage.getItem(TESTER_KEY) ?? '');

export function setTester(initials: string): void {
  quietStorage.setItem(TESTER_KEY, initials.trim());
  useTester.setState(initials.trim(), true);
}

/**
 * Keeps a result or a measurement. A row is all from the site or all from the simulation: the site's drives the
 * simulation's out, and gives way to it only when the user says so.
 */
export async function record(row: CheckoutRow, fields: CheckoutEntry): Promise<void> {
  const { entry, name, label } = row;
  const simulating = useMode.getState() === 'simulate';
  const adds = Object.values(fields).some((value) => value !== undefined);
  if (simulating && isFromSite(entry)) {
    // The Enter that committed a measurement must be over first, or it would press the dialog's Cancel.
    await new Promise((resolve) => setTimeout(resolve));
    const agreed = await confirm({
      title: `Change the site's entry for ${name || label}?`,
      body: 'This row was filled in on site, and you are simulating. The entry from the site would be lost.',
      action: 'Change it',
      danger: true,
    });
    if (!agreed) return;
  }
  if (!adds) return fill(row, fields);
  const kept = simulating === !!entry.simulated ? entry : { note: entry.note };
  fill({ ...row, entry: kept }, { ...fields, simulated: simulating });
}

/** What is left empty is taken out, and so is a row with nothing left in it. */
export function fill({ address, label, entry }: CheckoutRow, fields: CheckoutEntry): void {
  const kept = Object.entries({ ...entry, ...fields }).filter(([, value]) => value || value === 0);
  edit(`Check out ${label}`, (draft) => {
    if (kept.some(([field]) => field !== 'simulated')) (draft.checkout ??= {})[address] = Object.fromEntries(kept);
    else delete draft.checkout?.[address];
  });
}
