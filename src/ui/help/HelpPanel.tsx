import { ArrowLeft, BookOpen, X } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import { IconButton } from '../controls/inputs/Button';
import { Filter } from '../controls/inputs/Filter';
import { closeHelp, showHelp, useHelp } from '../state/help';
import { searchManual, SECTIONS } from './manual';
import { ANCHOR_PREFIX, pageHtml } from './page-html';
import { CONTENTS, targetOf } from './sections';
import './help.css';

const MOST_FOUND = 30;

/** The manual, beside the work, so that its steps can be followed. */
export default function HelpPanel(): ReactNode {
  const { trail } = useHelp();
  const [query, setQuery] = useState('');
  const [page = CONTENTS, anchor] = targetOf(SECTIONS, trail.at(-1) ?? CONTENTS).split('#');
  const article = useRef<HTMLElement>(null);
  const [opener] = useState(() => document.activeElement);
  useEffect(() => () => void (opener instanceof HTMLElement && opener.focus()), [opener]);
  useEffect(() => useHelp.subscribe(() => setQuery('')), []);
  useEffect(() => {
    article.current?.focus();
    if (anchor) document.getElementById(ANCHOR_PREFIX + anchor)?.scrollIntoView();
    else article.current?.scrollTo(0, 0);
  }, [trail, anchor]);
  const back = (): void => useHelp.setState({ trail: trail.slice(0, -1) });

  return (
    <aside className="help" aria-label="Help" data-region onKeyDown={({ key }) => key === 'Escape' && closeHelp()}>
      <div className="row help-bar">
        <IconButton icon={ArrowLeft} label="Back in the manual" disabled={trail.length < 2} onClick={back} />
        <IconButton icon={BookOpen} label="Contents" onClick={() => showHelp(CONTENTS)} />
        <Filter label="Search the manual" value={query} onChange={setQuery} />
        <IconButton icon={X} label="Close the help" onClick={closeHelp} />
      </div>
      <article ref={article} className="help-page" tabIndex={0}>
        {query.trim() ? <Found query={query} /> : <ManualPage page={page} />}
        {page === CONTENTS && !query && (
          <p>
            <a href="third-party-notices.txt" target="_blank">
              Third-party notices
            </a>
          </p>
        )}
      </article>
    </aside>
  );
}

/** The HTML is made from our own docs, and never from a user's text. */
function ManualPage({ page }: { page: string }): ReactNode {
  const html = useMemo(() => ({ __html: pageHtml(page) }), [page]);
  const follow = (event: MouseEvent): void => {
    const target = (event.target as Element).closest('a')?.dataset.help;
    if (!target) return;
    event.preventDefault();
    showHelp(target);
  };
  return <div onClick={follow} dangerouslySetInnerHTML={html} />;
}

function Found({ query }: { query: string }): ReactNode {
  const found = searchManual(query, MOST_FOUND);
  if (found.length === 0) return <p className="muted">No page of the manual has all those words.</p>;
  return found.map(({ target, heading, pageTitle }) => (
    <p key={target}>
      <button type="button" className="link" onClick={() => showHelp(target)}>
        {heading}
      </button>{' '}
      {pageTitle !== heading && <span className="muted small">{pageTitle}</span>}
    </p>
  ));
}
