// The rules of a run that can be edited and rewound, and the breaches up to the moment shown.
import { follower } from '../project/follow';
import type { Project } from '../project/project';
import { validRules, type Check, type CompiledRule } from '../project/rules';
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
    before?: RuleLogSnapshot,
  ) {
    this.project = site.project;
    this.rules = validRules(site.project);
    const follow = follower(before?.project ?? site.project, site.project);
    const earlier = before?.rules.map((rule) => meaningOf(rule, follow)) ?? [];
    const memories = this.rules.map((rule) => before?.memories[earlier.indexOf(meaningOf(rule, (same) => same))]);
    const kept = new Set(this.rules.flatMap(({ name }, index) => (memories[index] ? name : [])));
    this.breaches = (before?.breaches ?? [])
      .filter(({ rule }) => kept.has(rule))
      .map((breach) => ({ ...breach, address: follow(breach.address)! }));
    this.watcher = new RuleWatcher(this.rules, (address) => site.probe(address), 0, memories);
    this.see();
  }

  get isEmpty(): boolean {
    return this.rules.length === 0;
  }

  /** After each event and each change, and when time has passed. */
  see(): void {
    const found = this.watcher.see(this.site.now);
    if (found.length > 0) this.breaches = [...this.breaches, ...found].slice(-MOST_BREACHES);
  }

  snapshot(): RuleLogSnapshot {
    const { project, rules, breaches } = this;
    return { project, rules, breaches, memories: this.watcher.memories };
  }
}

function meaningOf(
  { when, unless, expect, ...rest }: CompiledRule,
  follow: (address: string) => string | undefined,
): string {
  const spelt = (condition: readonly Check[]): unknown =>
    condition.map(({ address, expected }) => [follow(address), expected]);
  return JSON.stringify([rest, when.map(spelt), unless.map(spelt), spelt(expect)]);
}
