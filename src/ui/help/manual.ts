// docs/, as the build takes it in. The pages on the code are left out.
import { manualSearch } from './search';
import { sectionsOf } from './sections';

function byPath(files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).map(([path, value]) => [path.replace('/docs/', ''), value]));
}

export const PAGES = byPath(
  import.meta.glob<string>(['/docs/**/*.md', '!/docs/{architecture,views,neutral-form}.md'], {
    query: '?raw',
    import: 'default',
    eager: true,
  }),
);

/** The address of each picture. */
export const PICTURES = byPath(
  import.meta.glob<string>('/docs/images/*.webp', { query: '?url', import: 'default', eager: true }),
);

export const SECTIONS = sectionsOf(PAGES);

export const searchManual = manualSearch(SECTIONS);
