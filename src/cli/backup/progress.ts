import type { LinkState } from '../../link/state';
import { oneLine } from '../files';
import type { Outcome } from './summary';

const CLEAR_LINE = '\r\x1b[K';

/** On standard error: a line for each unit as it ends, and in a terminal one more that shows those being read. */
export class Progress {
  private done = 0;
  private isLive = process.stderr.isTTY;

  constructor(private readonly total: number) {}

  show({ round, opening = [] }: LinkState): void {
    if (!this.isLive || !round) return;
    const calls = opening.flatMap(({ dial }) => (dial ? `dialling ${dial}` : []));
    const text = oneLine(`[${this.done}/${this.total}] ${[...calls, ...round.visiting].join(', ')}`);
    process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  }

  finished(outcome: Outcome): void {
    const text = outcome.kind === 'saved' ? `saved ${outcome.name}` : outcome.reason;
    if (this.isLive) process.stderr.write(CLEAR_LINE);
    console.error(oneLine(`[${++this.done}/${this.total}] ${outcome.id}: ${text}`));
  }

  end(): void {
    if (this.isLive) process.stderr.write(CLEAR_LINE);
    this.isLive = false;
  }
}
