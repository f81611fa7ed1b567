// Writes the licences of the libraries in a build. Vite's own list leaves out those that only a worker has, and the
// notices that a library carries for others.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const LICENCE_FILE = /^(licen[cs]e|copying|notice|thirdpartynotices)/i;
const RULE = '='.repeat(80);

const folders = new Set<string>();

/** For a worker's bundle, which is finished before the page's. */
export const noteLibraries: Plugin = {
  name: 'note-libraries',
  renderChunk(_, { moduleIds }) {
    for (const id of moduleIds) {
      const folder = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0];
      if (folder) folders.add(folder);
    }
  },
};

/** `others` names packages that reach the build in another way. */
export function thirdPartyNotices(others: string[] = []): Plugin {
  return {
    ...noteLibraries,
    name: 'third-party-notices',
    generateBundle() {
      const byText = new Map<string, Set<string>>();
      for (const folder of [...folders, ...others.map((name) => join('node_modules', name))]) {
        const { title, text } = noticeOf(folder);
        byText.set(text, (byText.get(text) ?? new Set<string>()).add(title));
      }
      const notices = [...byText].map(([text, titles]) => `${[...titles].sort().join('\n')}\n\n${text}`);
      const source = ['Fieldbench contains these libraries.', ...notices.sort()].join(`\n\n${RULE}\n`);
      this.emitFile({ type: 'asset', fileName: 'third-party-notices.txt', source: `${source}\n` });
    },
  };
}

function noticeOf(folder: string): { title: string; text: string } {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (each) => each.isFile() && LICENCE_FILE.test(each.name),
  );
  return { title: `${name} ${version} (${license})`, text: files.map((file) => read(file.name)).join('\n\n') };
}
