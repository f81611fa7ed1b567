import type { Remap } from '../../../core/family';
import type { LocalTime } from '../../../core/time';
import type { Value } from '../../../core/value';
import type { Sm805 } from '../model/controller';
import { tableOf, type Line, type StoredLetter } from '../model/line';
import { remapNumber, remapTable } from '../model/references';
import { STATION_SETTINGS, stationSetting, type StationSetting } from '../model/station';
import { openAccess, type Access } from './access';
import { obeyCommonPoints, resetCommonAlarms } from './alarms';
import { Clock, Turn } from './clock';
import { compile, type Program } from './compile';
import { CAPACITY, History, type HistoryFile } from './history';
import { HI_LIMIT, LO_LIMIT, Memory, STRIDE } from './memory';
import { average } from './point-types';
import { scan } from './scan';
import { captureSummary } from './summary';

/** What an operator can change in a running unit, beside its memory. Plain data. */
interface Settings {
  table: Line[];
  station: Record<StationSetting, Value>;
  access: Access;
  /** How far its clock is ahead of the site's: now, and in the real-time clock. */
  clockOffset: number;
  savedClockOffset: number;
}

export interface UnitSnapshot {
  settings: Settings;
  memory: ArrayLike<number>[];
  history: HistoryFile;
  time: LocalTime;
}

/** The RTU itself: its running settings, its memory and its scan. */
export class RunningRtu {
  readonly memory = new Memory();
  readonly history = new History();
  readonly clock = new Clock();
  settings: Settings;
  private compiled?: Program;

  constructor(controller: Sm805) {
    const station = Object.fromEntries(STATION_SETTINGS.map((key) => [key, stationSetting(controller, key)]));
    this.settings = {
      table: [...tableOf(controller)],
      station: station as Settings['station'],
      access: openAccess(),
      clockOffset: 0,
      savedClockOffset: 0,
    };
    this.followStation();
    this.restart(this.settings.table);
  }

  get program(): Program {
    return (this.compiled ??= compile(this.settings.table));
  }

  line(number: number): Line {
    return this.settings.table[number - 1]!;
  }

  step(siteClock: LocalTime): void {
    const { program, memory, clock } = this;
    const turn = clock.advance(siteClock + this.settings.clockOffset);
    scan(program, memory, clock);
    obeyCommonPoints(program, memory);
    if (turn !== Turn.None) for (const row of program.averaged) average(row, turn, memory);
    if (program.sampled.length > 0) this.history.sample(program.sampled, turn, memory, clock);
    if (turn === Turn.Day) captureSummary(program, memory);
  }

  /** Takes a value that `acceptCell` has given. */
  setCell(number: number, letter: StoredLetter, value: Value): void {
    const { words } = this.memory;
    if (letter === 'C') return void (words[number] = Number(value));
    const before = this.line(number);
    this.settings.table[number - 1] = { ...before, [letter]: value };
    this.compiled = undefined;
    if (letter === 'L') words[HI_LIMIT + number] = Number(value);
    if (letter === 'M') words[LO_LIMIT + number] = Number(value);
    if ((letter === 'P' || letter === 'Q' || letter === 'S') && value !== before[letter]) {
      // What it counted as another kind of point means nothing now. Its value stays, so that no output blinks.
      const kept = words[number]!;
      this.memory.clearLine(number);
      words[number] = kept;
    }
  }

  setStation(address: StationSetting, value: Value): void {
    this.settings.station[address] = value;
    this.followStation();
  }

  /** Each line takes its running values and its history to its new number. */
  renumber(remap: Remap): void {
    const places = Array.from({ length: STRIDE }, (_, number) => remapNumber(number, remap));
    this.settings.table = remapTable(this.settings.table, remap);
    this.compiled = undefined;
    this.memory.moveLines(places);
    this.history.moveLines(places);
    this.setStation('history.enablePoint', places[this.history.enablePoint] ?? this.history.enablePoint);
  }

  /** As at power-up: each line starts from the value that `project` gives it. */
  restart(project: readonly Line[]): void {
    const { memory, settings, history } = this;
    for (const { number, L, M } of settings.table) {
      memory.clearLine(number);
      memory.words[number] = project[number - 1]!.C;
      memory.words[HI_LIMIT + number] = L;
      memory.words[LO_LIMIT + number] = M;
    }
    resetCommonAlarms(memory);
    settings.clockOffset = settings.savedClockOffset;
    history.marker = history.savedMarker;
  }

  snapshot(): UnitSnapshot {
    const { settings, memory, history, clock } = this;
    return { settings: copyOf(settings), memory: memory.snapshot(), history: history.file(), time: clock.time };
  }

  restore({ settings, memory, history, time }: UnitSnapshot): void {
    this.settings = copyOf(settings);
    this.compiled = undefined;
    this.followStation();
    this.memory.restore(memory);
    this.history.restore(history);
    this.clock.set(time);
  }

  private followStation(): void {
    const {
      history,
      settings: { station },
    } = this;
    history.recording = station['history.recording'] === 1;
    history.overwrite = station['history.overwrite'] === 1;
    history.enablePoint = Number(station['history.enablePoint']);
    history.fit(station['history.extraMemory'] ? CAPACITY.extra : CAPACITY.standard);
  }
}

/** Lines never change, so copies share them. */
function copyOf({ table, ...rest }: Settings): Settings {
  return { ...structuredClone(rest), table: [...table] };
}
