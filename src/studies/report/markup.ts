import { shownText } from '../../core/shown-text';
import type { Cell, Table } from '../../core/table';

/** Text that is already markup. Only `markup` makes it, so whatever else reaches a page is escaped. */
class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | Cell | undefined | false | readonly Content[];

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((text, part, index) => text + render(contents[index - 1]) + part));
}

export function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object' && content !== null) return content.map(render).join('');
  if (content === undefined || content === null || content === false) return '';
  return shownText(String(content)).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Past this many columns, the headings are turned on their sides to fit a page. */
const WIDE = 14;

/** A longer table is cut into several, so that a browser need lay out only those in view. */
const MOST_ROWS = 200;

export function grid(columns: readonly string[], rows: readonly (readonly Content[])[], kind = ''): Content {
  if (rows.length > MOST_ROWS)
    return Array.from({ length: Math.ceil(rows.length / MOST_ROWS) }, (_, part) => {
      const table = grid(columns, rows.slice(part * MOST_ROWS, (part + 1) * MOST_ROWS), kind);
      return markup`<div class="long">${table}</div>`;
    });
  const head = columns.map((column) => markup`<th><span>${column}</span></th>`);
  const body = rows.map((cells) => [markup`<tr>`, cells.map((cell) => markup`<td>${cell}</td>`), markup`</tr>`]);
  return markup`<table class="${kind} ${columns.length > WIDE && 'wide'}"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>\n`;
}

/** With more rows than this, a table may run on to the next page, and a card into the next column. */
const SHORT = { table: 14, card: 24 };

export function titled({ title, note, columns, rows }: Table, kind = columns.length === 2 ? 'listing' : ''): Content {
  const heading = [markup`<h3>${title}</h3>`, note && markup`<p class="note">${note}</p>`];
  const [table, short] = [grid(columns, rows, kind), rows.length <= SHORT.table];
  const body = kind === 'listing' && !short ? markup`<div class="two-columns">${table}</div>` : table;
  return markup`<div class="${short && 'short'}">${heading}${body}</div>`;
}

export function card(heading: Content, columns: string[], rows: Content[][], note?: Content): Content {
  return markup`<div class="${rows.length <= SHORT.card && 'short'}"><h4>${heading}</h4>${note}${grid(columns, rows)}</div>`;
}
