import { useEffect, useState } from 'react';
import { joinAddress } from '../../../core/address';
import { isAnswered, type AddressMap } from '../../../devices/modbus/explore/map';
import type { ModbusController } from '../../../devices/modbus/model/controller';
import { endOf, partsOf, rangeAddress, wordsOfRange, type Range } from '../../../devices/modbus/model/ranges';
import { exception, holdsBits, mostAtOnce } from '../../../devices/modbus/protocol/frames';
import { following, link, useUnit } from '../../online/link';
import { useMode } from '../../state/mode';
import { useSamples, useSourceCount } from '../../state/samples';
import { attempt } from '../../state/toasts';
import type { GridCell } from './cells';
import { scanUnit } from './state';

/** A whole number of rows, so that no 32-bit or 64-bit value at an even address is read in two halves. */
const USUAL_READ = 120;
/** What units answer to a read that runs past a block. */
const REFUSALS = [1, 2, 3, 4].map((code) => exception(code).message);
const UNREAD: GridCell = { quality: 'bad' };

interface LiveRange {
  cells: GridCell[];
  /** Which of its addresses answer, once the unit has refused it whole. */
  map?: AddressMap;
  /** Finds that out afresh. */
  narrow(): void;
}

/** A range's live values. If the unit refuses it, a scan finds the parts that it does give, and those are read. */
export function useRange(controller: ModbusController, range: Range): LiveRange {
  const { id } = controller;
  const { table, address: first, count } = range;
  const unit = useUnit(id);
  const isAsking = useMode() === 'online' && unit !== undefined && !unit.watching;
  const subject = `${useSourceCount()} ${unit?.address} ${rangeAddress(range)}`;
  const [asked, setAsked] = useState<{ subject: string }>();
  const [found, setFound] = useState<{ asked: object; map: AddressMap }>();
  const wanted = asked?.subject === subject ? asked : undefined;
  const map = wanted && found?.asked === wanted ? found.map : undefined;

  const most = holdsBits(table) ? mostAtOnce('read', table) : (controller.maxRead ?? USUAL_READ);
  // A watched line gives what the master reads, wherever its reads begin and end.
  const parts = map?.stretches.filter(isAnswered) ?? partsOf(range, unit?.watching ? 1 : most);
  const samples = useSamples(parts.map((part) => joinAddress(id, rangeAddress(part))));
  const isRefused = samples.some((sample) => REFUSALS.some((refusal) => sample?.problem?.includes(refusal)));
  if (isAsking && isRefused && !wanted && !unit.job) setAsked({ subject });

  useEffect(() => {
    if (!wanted) return;
    let running = true;
    const renamed = following(id);
    const input = { tables: [table], from: first, to: first + count - 1, step: 1 };
    void attempt(() => scanUnit(id, input, (map) => setFound({ asked: wanted, map })).finally(() => (running = false)));
    return () =>
      void (
        running &&
        link()
          .cancel(renamed())
          .catch(() => undefined)
      );
  }, [wanted, id, table, first, count]);

  const cells = Array<GridCell>(count).fill(UNREAD);
  for (const gap of map?.stretches ?? [])
    if (!isAnswered(gap)) cells.fill({ quality: 'bad', problem: gap.problem }, gap.address - first, endOf(gap) - first);
  parts.forEach((part, index) => {
    const { value, quality = 'bad', problem } = samples[index] ?? {};
    const words = value === undefined ? [] : wordsOfRange(table, value);
    for (let at = 0; at < part.count && part.address + at < endOf(range); at++)
      cells[part.address - first + at] = { word: words[at], quality, problem };
  });
  return { cells, map, narrow: () => setAsked({ subject }) };
}
