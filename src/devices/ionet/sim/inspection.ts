import { CONTROL, encodeFrame, encodeInputs, TYPE } from '../protocol/frames';
import type { Board } from './board';
import { secondsLeft } from './causes';
import { slotOf } from './gates';
import { lastOn, nextOn } from './heartbeat';
import type { Station } from './station';

/** The topic `program`. */
export interface ProgramValues {
  /** What the values belong to, since the editor may be ahead of the simulation. */
  lines: readonly string[];
  /** After each operand and NA that is read, and each target. */
  values: { line: number; column: number; value: boolean; secondsLeft?: number }[];
}

/** The topic `traffic TIME`: the bytes of each turn since that time, or of the latest turns if there were too many. */
export interface Traffic {
  now: number;
  turns: { time: number; bytes: Uint8Array }[];
}

const MOST_TURNS = 500;
const BROADCAST = 0xff;

export function inspectBoard(board: Board, topic: string): ProgramValues | Traffic | undefined {
  if (topic === 'program') return programValues(board);
  const [name, since] = topic.split(' ');
  return name === 'traffic' ? trafficSince(board, Number(since)) : undefined;
}

function programValues(board: Board): ProgramValues {
  const { logic, program } = board;
  const { lines, equations } = program.source;
  const values = (board.running ? equations : []).flatMap(({ target, operands, alarms }) => [
    {
      ...after(target),
      value: logic.bits[slotOf(target)!] === 1,
      secondsLeft: target.kind === 'T' ? secondsLeft(board, target.number!) : undefined,
    },
    ...operands.map((operand) => ({ ...after(operand), value: logic.value(operand) })),
    ...alarms.map((alarm) => ({ ...after(alarm), value: logic.bits[logic.circuit.latches.get(alarm)!.slot] === 1 })),
  ]);
  return { lines, values };
}

function after({ span }: { span: { line: number; endColumn: number } }): { line: number; column: number } {
  return { line: span.line, column: span.endColumn };
}

/** No token is really passed, so the frames are made here, from the turns and the messages with news in them. */
function trafficSince({ network, station, host: { now } }: Board, since: number): Traffic {
  const ring = network
    .neighbours(station)
    .filter(({ state }) => state.turns)
    .sort((a, b) => a.program.address - b.program.address);
  const turns = ring.flatMap((sender, index) => {
    const grid = sender.state.turns!;
    const next = ring[(index + 1) % ring.length]!.program.address;
    const known = (sender.state.log[0]?.time ?? now) - 1;
    const from = Math.max(since, known, now - Math.ceil(MOST_TURNS / ring.length) * grid.period);
    const sent: Traffic['turns'] = [];
    for (let time = nextOn(grid, from); time <= now; time += grid.period)
      sent.push({ time, bytes: Uint8Array.from(turnBytes(sender, next, time, time - grid.period)) });
    return sent;
  });
  return { now, turns: turns.sort((a, b) => a.time - b.time) };
}

function turnBytes({ program, state }: Station, next: number, time: number, lastTurn: number): number[] {
  const index = state.log.findLastIndex((entry) => entry.time <= time);
  const latest = state.log[index];
  const news = latest?.time === time ? latest : undefined;
  const fell = ({ due }: Station['state']['statusHeartbeat']): boolean => !!due && lastOn(due, time) > lastTurn;
  const changed = news && news.status !== state.log[index - 1]?.status;
  const inputs = latest && (changed || fell(state.statusHeartbeat)) ? encodeInputs(latest.status) : [];
  // A stand-in for the zone data: each zone's number, and its state's letter.
  const zones = [...(news?.zones ?? [])].map(([zone, letter]) => [zone >> 8, zone & 0xff, letter.charCodeAt(0)]);
  const zoneFrames: number[] = [];
  for (let at = 0; at < zones.length || (at === 0 && fell(state.zoneHeartbeat)); at += 4) {
    const user = [TYPE.zones, program.panel!, ...zones.slice(at, at + 4).flat()];
    zoneFrames.push(...encodeFrame(program.address, BROADCAST, CONTROL.broadcast, user));
  }
  return [...zoneFrames, ...encodeFrame(program.address, next, CONTROL.token, inputs)];
}
