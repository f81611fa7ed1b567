import type { Controller } from '../../core/controller';
import type { Assignment, Identity } from '../../core/protocol';
import { isRecordOf } from '../../project/identity';
import type { BackupFile, Difference, Notice, Owner, Upload, WriteEntry } from '../state';

/** What a download that was cut off needs, to be resumed or undone. */
interface DownloadDetail {
  backup: Upload;
  target: Controller;
  settings: readonly Assignment[];
  changes: Difference[];
}

/** What is stored, by kind. */
export interface Records {
  notices: Notice;
  /** The bulk of a notice, under the same id. */
  details: { id: string; input?: unknown; identity?: Identity; download?: DownloadDetail; checkpoint?: unknown };
  listenOnly: { id: string };
  writes: WriteEntry;
  backups: BackupFile;
}

/** Storage that outlives the page. A `put` resolves only once the item is safe. */
export interface Store {
  all<S extends keyof Records>(kind: S): Promise<Records[S][]>;
  get<S extends keyof Records>(kind: S, id: string): Promise<Records[S] | undefined>;
  put<S extends keyof Records>(kind: S, item: Records[S]): Promise<void>;
  delete(kind: keyof Records, id: string): Promise<void>;
}

type NoticeOf<K extends Notice['kind']> = Extract<Notice, { kind: K }>;

/**
 * A reading clears an override by itself, so it must come from the same address. Other notices follow the controller
 * to a new address, which a download that was cut off may have given it.
 */
export function isAbout({ kind, owner }: Notice, now: Owner): boolean {
  return isRecordOf(owner, now) && owner.model === now.model && (kind !== 'override' || owner.address === now.address);
}

/** The lasting records. Notices and marks are also held in memory, as they are consulted for every frame. */
export class Ledger {
  notices: Notice[] = [];
  recorded = 0;
  private marks = new Set<string>();
  private lastId = 0;

  constructor(
    readonly store: Store,
    private readonly changed: () => void,
  ) {}

  /** Another tab may have added to them. */
  async load(): Promise<void> {
    this.marks = new Set((await this.store.all('listenOnly')).map(({ id }) => id));
    this.notices = await this.store.all('notices');
    this.changed();
  }

  /** Ids sort in the order in which they were made. */
  newId(): string {
    this.lastId = Math.max(this.lastId + 1, Date.now() * 1000);
    return `${this.lastId}-${crypto.randomUUID().slice(0, 8)}`;
  }

  find<K extends Notice['kind']>(kind: K, owner: Owner): NoticeOf<K>[] {
    return this.notices.filter((each): each is NoticeOf<K> => each.kind === kind && isAbout(each, owner));
  }

  async raise(notice: Notice, detail?: Omit<Records['details'], 'id'>): Promise<void> {
    if (detail) await this.store.put('details', { ...detail, id: notice.id });
    await this.store.put('notices', notice);
    this.notices = [...this.notices.filter(({ id }) => id !== notice.id), notice];
    this.changed();
  }

  async record<S extends 'writes' | 'backups'>(kind: S, item: Records[S]): Promise<void> {
    await this.store.put(kind, item);
    this.recorded++;
    this.changed();
  }

  async checkpoint(id: string, checkpoint: unknown): Promise<void> {
    await this.store.put('details', { ...(await this.store.get('details', id)), id, checkpoint });
  }

  async clear(id: string): Promise<void> {
    await this.store.delete('notices', id);
    this.notices = this.notices.filter((notice) => notice.id !== id);
    this.changed();
    await this.store.delete('details', id);
  }

  isListenOnly(kind: string): boolean {
    return this.marks.has(kind);
  }

  async markListenOnly(kind: string, marked: boolean): Promise<void> {
    await (marked ? this.store.put('listenOnly', { id: kind }) : this.store.delete('listenOnly', kind));
    if (marked) this.marks.add(kind);
    else this.marks.delete(kind);
  }
}
