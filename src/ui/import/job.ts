// One file's import, from picking it to the result. The reading is done in a worker.
import { proxy } from 'comlink';
import { freeze } from 'immer';
import { createStore } from 'zustand';
import type { Controller } from '../../core/controller';
import { messageOf } from '../../core/errors';
import type { Answers } from '../../core/sheets/question';
import type { Outcome } from '../../core/meaning';
import { familyOf } from '../../devices/families';
import type { HeldLog } from '../../logs/pages';
import type { Choices } from '../../project/import/choices';
import type { ListedRow, Listing, Summary } from '../../project/import/session';
import type { ImportTarget } from '../../worker/import.service';
import { startWorker, WorkerStopped } from '../state/workers';
import { recall, remember } from './remembered';

interface JobState {
  choices: Choices;
  /** Of the last reading. While `busy`, it is out of date. */
  summary?: Summary;
  busy: boolean;
  progress?: number;
  error?: string;
  /** The file that the choices were first made for. */
  recalledFrom?: string;
}

export class ImportJob {
  readonly store = createStore<JobState>(() => ({ choices: {}, busy: true }));
  private readonly worker = startWorker('import', (error) => this.store.setState({ error }));
  /** Of the headings as they were proposed, before any choice. */
  private signature?: string;

  constructor(
    readonly file: File,
    readonly target: ImportTarget,
    /** What the project answers, unless the user does. */
    private readonly standing: Answers = {},
  ) {
    void this.working(async () => {
      await this.worker.api.open(file, target);
      const summary = await this.read({});
      this.signature = summary.signature && `${target.base ? familyOf(target.base).id : 'log'}\n${summary.signature}`;
      const remembered = this.signature ? recall(this.signature) : undefined;
      if (!remembered) return summary;
      this.store.setState({ choices: remembered.choices, recalledFrom: remembered.file });
      return this.readLatest();
    });
  }

  choose(change: (choices: Choices) => Choices): void {
    const { choices, busy } = this.store.getState();
    this.store.setState({ choices: { ...choices, ...change(choices) } });
    if (!busy) void this.working(() => this.readLatest());
  }

  forget(): void {
    if (this.signature) remember(this.signature);
    this.store.setState({ choices: {}, recalledFrom: undefined });
    this.choose(() => ({}));
  }

  list(listing: Listing, from: number, to: number): Promise<ListedRow[]> {
    return this.worker.api.list(listing, from, to);
  }

  /** Gives the controller as the file makes it, and remembers the choices. */
  async finish(): Promise<Outcome<Controller>> {
    const outcome = freeze(JSON.parse(await this.worker.api.result()) as Outcome<Controller>, true);
    this.rememberChoices();
    return outcome;
  }

  /** The same for a log. */
  async finishLog(): Promise<HeldLog> {
    const log = await this.worker.api.log();
    this.rememberChoices();
    return log;
  }

  stop(): void {
    this.worker.stop();
  }

  private rememberChoices(): void {
    const { choices, recalledFrom } = this.store.getState();
    if (this.signature && Object.keys(choices).length > 0)
      remember(this.signature, { file: recalledFrom ?? this.file.name, choices });
  }

  private async working(work: () => Promise<Summary>): Promise<void> {
    this.store.setState({ busy: true, progress: undefined, error: undefined });
    try {
      this.store.setState({ summary: await work(), busy: false });
    } catch (error) {
      if (!(error instanceof WorkerStopped)) this.store.setState({ error: messageOf(error), busy: false });
    }
  }

  /** Choices that are made during a reading are taken together, in the next. */
  private async readLatest(): Promise<Summary> {
    for (;;) {
      const { choices } = this.store.getState();
      const summary = await this.read(choices);
      if (choices === this.store.getState().choices) return summary;
    }
  }

  private read(choices: Choices): Promise<Summary> {
    return this.worker.api.read(
      { ...choices, answers: { ...this.standing, ...choices.answers } },
      proxy((progress: number) => this.store.setState({ progress })),
    );
  }
}
