import type { PointAddress } from '../../../core/address';
import { messageOf } from '../../../core/errors';
import { failedReading, Forbidden } from '../../../core/link-errors';
import type { Assignment, Channel, Download, Driver, Identity, Reading } from '../../../core/protocol';
import { BlockReader, type Span } from '../../modbus/protocol/block-reader';
import { readValues } from '../../modbus/protocol/master';
import { databaseOf, digestOf, netlistOf, storedForm, textOf } from '../model/configuration';
import { dialectOf, offsetOf, type AsconController, type Dialect } from '../model/controller';
import { CLOCK_ROWS } from '../model/calendar';
import { LAST_REGISTER } from '../model/map';
import { dynamicNames } from '../exchange/mba';
import { fromWords, heldValue, widthOf, type Row } from '../model/row';
import { BY_REGISTER, isDynamic, requireRow, rowOf } from '../model/rows';
import { NOT_CONFIRMED, Registers, unlessAbsent, type AsconJob } from './registers';
import { confirmSwap, findNumbering, inferSwap } from './survey';

type AsconChannel = Channel<AsconController>;

const CODES = ['product1', 'product2', 'release1', 'release2'].map((name) => rowOf(`SYS.${name}`));
/** Another can be downloaded through the front socket, so the netlist is read again after this many polls. */
const NETLIST_USES = 100;
const OTHER_NETLIST = 'The unit’s netlist is not the one that the .mba file was imported for';
const NO_NETLIST =
  'These settings have no netlist, so they may be meant for another strategy than the unit’s. Read from the unit first, or compare and write the rows that you choose';
const UNCHECKED_NETLIST = 'The unit gives no netlist: check for yourself that these settings suit its strategy.';

/** One connection to a real AC. It goes by the dialect that it finds, whatever the project expects. */
export class AsconDriver implements Driver<AsconController> {
  private dialect?: Dialect;
  private inferredSwap?: boolean;
  /** The user has recognised a float in `dialect`. */
  private confirmed = false;
  private netlist?: { digest?: string; uses: number };
  private reader = new BlockReader((span) => this.mayRead(span));

  async read(
    channel: AsconChannel,
    points: readonly PointAddress[],
    report: (point: PointAddress, reading: Reading) => void,
  ): Promise<void> {
    const rows = points.map((point) => requireRow(channel.controller, point));
    let dialect: Dialect;
    try {
      // Every time: test mode, or a change at the front panel, would give the same registers other meanings.
      ({ dialect } = await this.survey(channel));
      const needsNetlist = rows.some((row) => row.key === 'CONFIG.netlist' || isNamed(channel.controller, row));
      if (needsNetlist && (!this.netlist || ++this.netlist.uses > NETLIST_USES))
        await this.readNetlist(new Registers(channel, dialect));
    } catch (error) {
      const failed = failedReading(error);
      return points.forEach((point) => report(point, failed));
    }

    const spans: (Span & { row: Row })[] = [];
    for (const row of rows)
      if (row.jbus === undefined) report(row.address, this.surveyed(row, dialect));
      else if (this.isMisnamed(channel.controller, row)) report(row.address, { problem: OTHER_NETLIST });
      else {
        const table = row.type === 'coil' ? 'coil' : 'holding';
        spans.push({ table, address: row.jbus - offsetOf(dialect), count: widthOf(row), row });
      }
    await this.reader.read(channel, spans, ({ row }, words) => {
      if (!Array.isArray(words)) return report(row.address, words);
      const value = fromWords(row, words, dialect.swapFloat);
      report(row.address, Number.isFinite(value) ? { value } : { problem: `The unit holds ${value}, not a number` });
    });
  }

  async identify(channel: AsconChannel): Promise<Identity> {
    const registers = await this.survey(channel);
    const codes = await registers.read(CODES);
    const [product = '', firmware] = [codes.slice(0, 2), codes.slice(2)].map((words) =>
      textOf(words)
        .replace(/[^ -~]/g, '')
        .trim(),
    );
    // The manual prints no product code. One that does not name a model is shown as it is.
    const number = /^(?:AC)?[- ]?([123]0)$/i.exec(product)?.[1];
    return {
      model: number ? `AC-${number}` : channel.controller.model,
      address: channel.unit,
      firmware: firmware || undefined,
      description: number ? undefined : product || undefined,
      layout: await this.readNetlist(registers),
    };
  }

  probe(channel: AsconChannel): Promise<unknown> {
    return readValues(channel, 'holding', rowOf('SYS.manufacturer').jbus!, 1);
  }

  async layout(channel: AsconChannel): Promise<AsconController> {
    const registers = await this.survey(channel);
    const database = await unlessAbsent(registers.readDatabase());
    return { ...channel.controller, ...registers.dialect, configuration: database && storedForm(database) };
  }

  async beforeUnlock(job: AsconJob): Promise<void> {
    this.confirmed = false;
    const { dialect } = await this.survey(job);
    this.dialect = { ...dialect, swapFloat: await confirmSwap(job, dialect) };
    this.confirmed = true;
  }

  async write(channel: AsconChannel, { point, value }: Assignment): Promise<void> {
    if (!this.dialect || !this.confirmed) throw new Forbidden(NOT_CONFIRMED);
    const row = requireRow(channel.controller, point);
    await new Registers(channel, this.dialect).write(row, heldValue(row, value));
  }

  refusal(controller: AsconController, { point, value }: Assignment): string | undefined {
    const row = requireRow(controller, point);
    if (row.jbus === undefined) return 'it belongs to the simulation, and a real unit has no such setting';
    if (row.module === 'BUFFER') return 'the transfer buffer is written only as part of a whole program';
    if (row.key === 'CONFIG.download') return 'it is written only as part of an S19 download';
    if (CLOCK_ROWS.includes(row)) return 'the clock must be stopped first: use "Set the clock"';
    if (this.isMisnamed(controller, row)) return OTHER_NETLIST;
    try {
      heldValue(row, value);
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  }

  review({ unit, target }: Download<AsconController>): { refusals?: string[]; steps?: string[] } {
    const [held, wanted] = [netlistOf(unit), netlistOf(target)];
    const named = databaseOf(target).netlist.length > 0;
    if (held !== wanted)
      return {
        refusals: [
          named ? `These settings belong to another netlist: ${wanted}, and the unit has ${held}` : NO_NETLIST,
        ],
      };
    const steps = ['Write each parameter, and read it back. Setpoint programs are written from their own page.'];
    return { steps: named ? steps : [UNCHECKED_NETLIST, ...steps] };
  }

  private async survey(channel: AsconChannel): Promise<Registers> {
    const expected = dialectOf(channel.controller);
    const numbering = await findNumbering(channel, (this.dialect ?? expected).numbering);
    const inferredSwap = await inferSwap(channel, numbering);
    if (numbering !== this.dialect?.numbering) this.reader = new BlockReader((span) => this.mayRead(span));
    if (numbering !== this.dialect?.numbering || inferredSwap !== this.inferredSwap) this.confirmed = false;
    this.inferredSwap = inferredSwap;
    if (!this.dialect || !this.confirmed) this.dialect = { numbering, swapFloat: inferredSwap ?? expected.swapFloat };
    return new Registers(channel, this.dialect);
  }

  private async readNetlist(registers: Registers): Promise<string | undefined> {
    const words = await unlessAbsent(registers.readList('netlist'));
    this.netlist = { digest: words && digestOf(words), uses: 0 };
    return this.netlist.digest;
  }

  private surveyed({ key }: Row, dialect: Dialect): Reading {
    if (key === 'SYS.numbering') return { value: offsetOf(dialect) };
    if (key === 'SYS.swapFloat') return { value: Number(dialect.swapFloat) };
    if (key === 'SYS.confirmed') return { value: Number(this.confirmed) };
    if (key !== 'CONFIG.netlist') return { problem: 'Only the simulation has this', absent: true };
    const digest = this.netlist?.digest;
    return digest ? { value: digest } : { problem: 'The unit does not give its netlist', absent: true };
  }

  private isMisnamed(controller: AsconController, row: Row): boolean {
    return isNamed(controller, row) && this.netlist?.digest !== controller.mba?.netlist;
  }

  /** A merged read crosses only registers that the manual lists, and never the password. */
  private mayRead({ table, address, count }: Span): boolean {
    const first = address + offsetOf(this.dialect!);
    if (table === 'coil' || first > LAST_REGISTER) return true;
    return Array.from({ length: count }, (_, index) => BY_REGISTER.get(first + index)).every(
      (row) => row && !row.secret,
    );
  }
}

function isNamed(controller: AsconController, row: Row): boolean {
  return isDynamic(row) && dynamicNames(controller).has(row.jbus!);
}

/** Besides its registers, these are found out about a unit. All else only the simulation has. */
export function isGivenByUnit({ jbus, key }: Row): boolean {
  return jbus !== undefined || ['SYS.numbering', 'SYS.swapFloat', 'SYS.confirmed', 'CONFIG.netlist'].includes(key);
}
