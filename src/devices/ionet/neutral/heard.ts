// The inputs and zones that a program reads, and how late it may learn of a change (8.4.2, 8.4.5).
import { and, constant, ON, opaque, powered, remote } from '../../../core/neutral/build';
import type { Latency, Signal } from '../../../core/neutral/signal';
import { subjectOf } from '../language/syntax';
import { PANEL_LINK } from '../model/points';
import { boardOf, zoneCount } from '../model/program';
import { INPUT_SCAN, JOIN_TIME, PANEL_MESSAGE, PANEL_PERIOD, refreshOf } from '../model/timing';
import { FOUR_STATES, NORMAL, stateNumber } from './field';
import type { Member, Segment } from './segment';

/** The first leg of the way: from a terminal into the controller that it is wired to. */
interface FirstLeg {
  source: Signal;
  needs: Signal;
  latency: Latency;
  /** How long it may take to be sent again, for a listener that has missed it. */
  repeat: number;
}

export class Heard {
  private readonly known = new Map<string, Signal>();

  constructor(private readonly segment: Segment) {}

  input(address: number, number: number): Signal {
    const { own } = this.segment;
    const senders = address === own.program.address ? [own] : this.segment.at(address);
    return this.from(subjectOf({ kind: 'I', unit: address, number }), senders, (sender) => inputLeg(sender, number));
  }

  zone(panel: number, number: number): Signal {
    const { own } = this.segment;
    const wired = panel === own.program.panel ? [own] : this.segment.relaysOf(panel);
    const senders = wired.filter(({ program }) => number <= zoneCount(program));
    const address = subjectOf({ kind: 'Z', unit: panel, number });
    return this.from(address, senders, (sender) => zoneLeg(sender, address));
  }

  private from(name: string, senders: Member[], legOf: (sender: Member) => FirstLeg): Signal {
    if (!this.known.has(name)) {
      const [sender, twin] = senders;
      if (twin) this.known.set(name, opaque(`${name}, which two controllers send`, FOUR_STATES));
      else this.known.set(name, sender ? this.received(sender, legOf(sender)) : constant(NORMAL));
    }
    return this.known.get(name)!;
  }

  private received(sender: Member, { source, needs, latency, repeat }: FirstLeg): Signal {
    const { own } = this.segment;
    const copy = { kind: 'received', source, initial: NORMAL, range: FOUR_STATES } as const;
    const needed = and(needs, powered(own.id));
    if (sender === own) return { ...copy, needs: needed, healthy: { ...latency, ready: 0 }, faulted: latency };
    const wait = this.segment.waitOf(sender);
    const { least, most, ready } = latency;
    return {
      ...copy,
      needs: and(needed, wait.needs),
      healthy: { least, most: most + wait.healthy, ready: JOIN_TIME + wait.healthy },
      faulted: { least, most: most + wait.faulted, ready: Math.max(JOIN_TIME, ready, repeat) + 2 * wait.faulted },
    };
  }
}

/** An input is accepted when two scans have seen it. With no board it reads open circuit. */
function inputLeg({ id, program }: Member, number: number): FirstLeg {
  const hasBoard = boardOf(number) <= program.inputBoards;
  return {
    source: hasBoard ? remote(id, `I${number}`, FOUR_STATES) : constant(stateNumber('I', 'O')),
    needs: ON,
    latency: { least: INPUT_SCAN, most: 2 * INPUT_SCAN, ready: 2 * INPUT_SCAN },
    repeat: program.refreshTime,
  };
}

/** A zone that has changed goes in the panel's next message. One that was missed comes round with the refresh. */
function zoneLeg({ id, program }: Member, address: string): FirstLeg {
  const most = PANEL_PERIOD + PANEL_MESSAGE;
  const repeat = refreshOf(program.panelType).blocks * PANEL_PERIOD + PANEL_MESSAGE;
  return {
    source: remote(id, address, FOUR_STATES),
    needs: remote(id, PANEL_LINK, [0, 1]),
    latency: { least: PANEL_MESSAGE, most, ready: repeat },
    repeat,
  };
}
