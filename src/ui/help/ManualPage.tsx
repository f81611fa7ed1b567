import { memo, type ReactNode } from 'react';
import Markdown, { type Components } from 'react-markdown';
import slugs from 'rehype-slug';
import tables from 'remark-gfm';
import { showHelp } from '../state/help';
import { PAGES, PICTURES } from './manual';
import { resolveLink } from './sections';

/** Keeps the headings' ids apart from the page's own. */
export const ANCHOR_PREFIX = 'help-';

export const ManualPage = memo(function ManualPage({ page }: { page: string }): ReactNode {
  const components: Components = {
    a({ href = '', children }) {
      const target = resolveLink(page, href);
      if (!target || !PAGES[target.split('#')[0]!]) return children;
      return (
        <a href={`#help/${target}`} onClick={(event) => (event.preventDefault(), showHelp(target))}>
          {children}
        </a>
      );
    },
    img({ src = '', alt }) {
      const picture = PICTURES[resolveLink(page, src) ?? ''];
      return (
        <a href={picture} target="_blank" title="Show it full size">
          <img src={picture} alt={alt} />
        </a>
      );
    },
    table: ({ children }) => (
      <div className="help-table" tabIndex={0}>
        <table className="plain-table">{children}</table>
      </div>
    ),
  };
  return (
    <Markdown
      skipHtml
      remarkPlugins={[tables]}
      rehypePlugins={[[slugs, { prefix: ANCHOR_PREFIX }]]}
      {...{ components }}
    >
      {PAGES[page]}
    </Markdown>
  );
});
