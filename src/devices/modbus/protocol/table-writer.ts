import { Pending, Refused } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import type { ModbusController, ModbusPoint } from '../model/controller';
import { ILLEGAL_FUNCTION, type WritableTable } from './frames';
import { writeValues } from './master';

/** The settings that choose the write functions, with their labels in the controller's properties. */
export const WRITE_SETTINGS = {
  singleWrites: { label: 'Write one register at a time', lacked: 'function 16' },
  multipleWrites: { label: 'Write with functions 15 and 16', lacked: 'functions 05 and 06' },
};

/** Writes a point by the functions that the project says, and notes when the unit lacks them. */
export class TableWriter {
  /** The setting that would get round the function that was last refused. */
  needs?: keyof typeof WRITE_SETTINGS;

  async write(channel: Channel<ModbusController>, row: ModbusPoint, words: readonly number[]): Promise<void> {
    const { singleWrites, multipleWrites } = channel.controller;
    const single = singleWrites || (words.length === 1 && !multipleWrites);
    try {
      if (single && words.length > 1) await writeOneByOne(channel, row, words);
      else await writeValues(channel, row.table as WritableTable, row.address, words, single);
    } catch (error) {
      if (!(error instanceof Refused) || error.code !== ILLEGAL_FUNCTION) throw error;
      this.needs = single ? 'multipleWrites' : 'singleWrites';
      const { label, lacked } = WRITE_SETTINGS[this.needs];
      throw new Refused(`${error.message}. If the unit lacks ${lacked}, switch on “${label}”`, error.code);
    }
  }
}

async function writeOneByOne(channel: Channel, { address }: ModbusPoint, words: readonly number[]): Promise<void> {
  for (const [index, word] of words.entries())
    await writeValues(channel, 'holding', address + index, [word]).catch((error: unknown) => {
      if (error instanceof Pending && index < words.length - 1) return;
      if (index === 0 || !(error instanceof Refused) || error instanceof Pending) throw error;
      // A plain refusal would say that nothing has changed.
      throw new Error(`${error.message}, after ${index} of its ${words.length} registers had been written`);
    });
}
