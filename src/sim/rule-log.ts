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

  /** It goes on from `before`. A rule that now asks something else starts afresh, and its breaches are forgotten. */
  constructor(
    private readonly site: Site,
    private readonly onBreach: (breach: Breach) => void,
    before?: RuleLogSnapshot,
  ) {
    this.project = site.project;
    this.rules = validRules(site.project);
    const follow = follower(before?.project ?? site.project, site.project);
    const earlier = before?.rules ?? [];
    const places = this.rules.map((rule) =>
      earlier.findIndex((was) => {
        const isSameOrRenamed =
          was.name === rule.name || (!hasName(earlier, rule.name) && !hasName(this.rules, was.name));
        return isSameOrRenamed && meaningOf({ ...was, name: rule.name }, follow) === meaningOf(rule);
      }),
    );
    const memories = places.map((place) => before?.memories[place]);
    const names = new Map(places.map((place, index) => [earlier[place]?.name, this.rules[index]!.name]));
    this.breaches = (before?.breaches ?? [])
      .filter(({ rule }) => names.has(rule))
      .map((breach) => ({ ...breach, rule: names.get(breach.rule)!, address: follow(breach.address)! }));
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

function hasName(rules: readonly CompiledRule[], name: string): boolean {
  return rules.some((rule) => rule.name === name);
}
