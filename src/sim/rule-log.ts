// The rules of a run that can be edited and rewound, and the breaches up to the moment shown.
import { follower } from '../project/follow';
import type { Project } from '../project/project';
import { meaningOf, validRules, type CompiledRule } from '../project/rules';
import { RuleWatcher, type Breach, type RuleMemory } from './rule-watcher';
import type { Site } from './site';

const MOST_BREACHES = 100;

export interface RuleLogSnapshot {
  project: Project;
  rules: readonly CompiledRule[];
  memories: RuleMemory[];
  breaches: readonly Breach[];
}

export class RuleLog {
  /** The latest ones, oldest first, with the addresses of the site as it is. */
  breaches: readonly Breach[] = [];
  private readonly project: Project;
  private readonly rules: readonly CompiledRule[];
  private readonly watcher: RuleWatcher;

  /** It goes on from `before`. A rule that has been edited since starts afresh, and its breaches are forgotten. */
  constructor(
    private readonly site: Site,
    private readonly onBreach: (breach: Breach) => void,
    before?: RuleLogSnapshot,
  ) {
    this.project = site.project;
    this.rules = validRules(site.project);
    const follow = follower(before?.project ?? site.project, site.project);
    const earlier = before?.rules.map((rule) => meaningOf(rule, follow)) ?? [];
    const memories = this.rules.map((rule) => before?.memories[earlier.indexOf(meaningOf(rule))]);
    const kept = new Set(this.rules.flatMap(({ name }, index) => (memories[index] ? name : [])));
    this.breaches = (before?.breaches ?? [])
      .filter(({ rule }) => kept.has(rule))
      .map((breach) => ({ ...breach, address: follow(breach.address)! }));
    this.watcher = new RuleWatcher(this.rules, (address) => site.probe(address), memories);
    this.see();
  }

  /** At the end of each moment, and after each change. */
  see(): void {
    this.note(this.watcher.see(this.site.now));
  }

  /** When all that is due at this moment has run. */
  judge(): void {
    this.note(this.watcher.judge(this.site.now));
  }

  snapshot(): RuleLogSnapshot {
    const { project, rules, breaches } = this;
    return { project, rules, breaches, memories: this.watcher.memories };
  }

  private note(found: readonly Breach[]): void {
    if (found.length === 0) return;
    this.breaches = [...this.breaches, ...found].slice(-MOST_BREACHES);
    for (const breach of found) this.onBreach(breach);
  }
}
