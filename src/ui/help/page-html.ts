import Slugger from 'github-slugger';
import { Marked, Renderer } from 'marked';
import { PAGES, PICTURES } from './manual';
import { plainHeading, resolveLink } from './sections';

/** Keeps the headings' ids apart from the page's own. */
export const ANCHOR_PREFIX = 'help-';

/** A link within the manual has its target as `data-help`. One that leads out of it is left as text. */
export function pageHtml(page: string): string {
  const slugger = new Slugger();
  const marked = new Marked({
    renderer: {
      html: () => '',
      heading({ depth, text, tokens }) {
        const id = ANCHOR_PREFIX + slugger.slug(plainHeading(text));
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
      link({ href, tokens }) {
        const [target = '', text] = [resolveLink(page, href), this.parser.parseInline(tokens)];
        return PAGES[target.split('#')[0]!] ? `<a href="#" data-help="${target}">${text}</a>` : text;
      },
      image(token) {
        const href = PICTURES[resolveLink(page, token.href) ?? ''] ?? '';
        const picture = Renderer.prototype.image.call(this, { ...token, href });
        return `<a href="${href}" target="_blank" title="Show it full size">${picture}</a>`;
      },
      table(token) {
        const table = Renderer.prototype.table.call(this, token).replace('<table>', '<table class="plain-table">');
        return `<div class="help-table" tabindex="0">${table}</div>`;
      },
    },
  });
  return marked.parse(PAGES[page] ?? '', { async: false });
}
