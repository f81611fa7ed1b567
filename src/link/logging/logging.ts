import { InputError } from '../../core/errors';
import type { Description } from '../../logs/store/database';
import { changeLog, describeLog } from '../../logs/store/log-store';
import { LogWriter } from '../../logs/store/log-writer';
import { holdReserve } from '../../logs/store/room';
import { isProjectWithUid } from '../../project/identity';
import type { LoggingState } from '../state';
import type { LoggingParts } from './logged-connections';
import { Recorder } from './recorder';

/** The stored log that is being added to. There is one at a time. */
export class Logging {
  private recorder?: Recorder;
  private starting: Promise<unknown> = Promise.resolve();
  private running = Promise.resolve();

  constructor(private readonly link: LoggingParts) {}

  state(): LoggingState | undefined {
    return this.recorder?.state();
  }

  /** A new log, or one that was stopped or cut off. Its units are connected as they were when it was cut off. */
  start(id: string): Promise<void> {
    const begin = (): Promise<void> => this.begin(id);
    return (this.starting = this.starting.then(begin, begin));
  }

  /** Resolves once all its rows are stored. */
  async stop(): Promise<void> {
    await this.starting.catch(() => undefined);
    this.recorder?.sampler.stop();
    await this.running;
  }

  private async begin(id: string): Promise<void> {
    if (this.recorder) throw new InputError('Another log is running. Stop that first');
    const writer = await LogWriter.open(id);
    try {
      const log = await describeLog(id);
      if (!isProjectWithUid(log.project, this.link.project.name?.uid ?? ''))
        throw new InputError(`“${log.name}” is a log of another project, “${log.project.name}”`);
      await holdReserve();
      await changeLog(id, { ways: log.ways ?? [] });
      this.running = this.run(log, new Recorder(log, writer, this.link));
    } catch (error) {
      await writer.release();
      throw error;
    }
  }

  private async run({ name }: Description, recorder: Recorder): Promise<void> {
    const { services } = this.link;
    this.recorder = recorder;
    services.changed();
    const failure = await recorder.run();
    this.recorder = undefined;
    if (failure) services.tell(`The log “${name}” has stopped: ${failure}.`);
    services.changed();
  }
}
