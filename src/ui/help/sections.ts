// The manual's pages, cut at their headings. A comment such as `<!-- help: trends, ionet/matrix -->` makes its section
// the help for those views.
import Slugger from 'github-slugger';
import type { Topic } from '../state/help';

export const CONTENTS = 'README.md';

export interface Section {
  /** As `trends.md#charts`, or `trends.md` for the top of the page. */
  target: string;
  heading: string;
  pageTitle: string;
  text: string;
  views: string[];
}

/** `pages` has each page's Markdown, by its path within the manual. */
export function sectionsOf(pages: Readonly<Record<string, string>>): Section[] {
  return Object.entries(pages).flatMap(([page, markdown]) => {
    const slugger = new Slugger();
    const sections: Section[] = [];
    let fenced = false;
    for (const line of markdown.split(/\r?\n/)) {
      if (line.trimStart().startsWith('```')) fenced = !fenced;
      const heading = !fenced && plainHeading(/^#+ (.+)/.exec(line)?.[1] ?? '');
      const views = /^<!-- help: (.+) -->$/.exec(line)?.[1];
      const [first, last] = [sections[0], sections.at(-1)];
      if (heading) {
        const anchor = slugger.slug(heading);
        const target = first ? `${page}#${anchor}` : page;
        sections.push({ target, heading, pageTitle: first?.heading ?? heading, text: '', views: [] });
      } else if (views) last?.views.push(...views.split(/,\s*/));
      else if (last) last.text += ` ${line.replace(/\]\([^)]*\)|[`*[]/g, '')}`;
    }
    return sections;
  });
}

export function plainHeading(markdown: string): string {
  return markdown.replace(/[`*]/g, '');
}

export function targetOf(sections: readonly Section[], topic: Topic): string {
  if (typeof topic === 'string') return topic;
  return topic.flatMap((view) => sections.find(({ views }) => views.includes(view)) ?? [])[0]?.target ?? CONTENTS;
}

/** Where a link on that page leads within the manual, or nothing if it leads out of it. */
export function resolveLink(page: string, href: string): string | undefined {
  const base = 'manual://project/docs/';
  const url = new URL(href, base + page).href;
  return url.startsWith(base) ? decodeURI(url.slice(base.length)) : undefined;
}
