import { shownText } from '../../core/shown-text';
import { markup, type Content } from './markup';

/** The report is read on paper, and far from the page, so it has one theme and the reader's own fonts. */
export const STYLE = markup`<style>
  @page {
    size: landscape;
    margin: 13mm 12mm 15mm;
    font: 8pt Helvetica, Arial, sans-serif;
    color: #566070;
    @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); }
  }
  * { box-sizing: border-box; }
  body {
    max-width: 1080px;
    margin: 0 auto;
    padding: 24px;
    background: #fff;
    color: #1b2430;
    font: 12px/1.4 Inter, Helvetica, Arial, sans-serif;
    font-variant-numeric: tabular-nums;
    overflow-wrap: break-word;
    print-color-adjust: exact;
  }
  h1 { margin: 4px 0 8px; font-size: 30px; letter-spacing: -0.02em; }
  h2 { margin: 36px 0 8px; padding-bottom: 4px; border-bottom: 2px solid #1f56c9; font-size: 19px; }
  h3 { margin: 18px 0 5px; font-size: 13.5px; }
  h4 { margin: 0; padding: 3px 6px; background: #eceef1; font-size: inherit; }
  h2, h3, h4, .note, figcaption { break-after: avoid; }
  p { margin: 0 0 6px; white-space: pre-wrap; }
  a { color: #1f56c9; text-decoration: none; }
  ol, ul { margin: 0; padding-left: 22px; }
  small, .note { color: #566070; font-size: 11px; font-weight: 400; }
  .kicker { color: #1f56c9; font-weight: 600; letter-spacing: 0.06em; text-transform: uppercase; }
  .lead { max-width: 760px; font-size: 14px; }
  .halves { display: grid; grid-template-columns: 2fr 1fr; gap: 32px; }
  .failed { color: #b3261e; font-weight: 600; }
  .caveat { padding: 0 4px; border: 1px dashed #566070; border-radius: 4px; font-size: 10px; font-weight: 400; white-space: nowrap; }

  table { width: 100%; border-collapse: collapse; }
  th, td { padding: 2px 6px; border-bottom: 1px solid #d5d9e0; text-align: left; vertical-align: top; }
  td { max-width: 80ch; white-space: pre-wrap; }
  small, span { unicode-bidi: isolate; }
  th { border-bottom-color: #566070; color: #566070; font-size: 10.5px; vertical-align: bottom; }
  tr, figure, .short, .note { break-inside: avoid; }
  .ruled :is(th, td), .wide :is(th, td) { border: 1px solid #aab1bd; }
  .wide { font-size: 9px; }
  .wide :is(th, td) { padding: 1px 3px; }
  .wide th span { display: inline-block; max-height: 150px; font-size: 9px; writing-mode: vertical-rl; rotate: 180deg; }
  .listing td { padding-block: 0; border-color: #eceef1; font-size: 11px; }
  .listing td:first-child { width: 1%; padding-right: 24px; white-space: nowrap; }
  .two-columns { columns: 2 440px; column-gap: 24px; }
  .two-columns thead { display: none; }
  .matrix { table-layout: fixed; font-size: 10px; }
  .matrix th { font-size: 9.5px; }
  .matrix th:first-child { width: 17%; }
  .matrix th:nth-last-child(-n + 3) { width: 5.5%; }
  .sequence { margin-top: 8px; table-layout: fixed; }
  .sequence th:first-child { width: 20%; }
  .sequence tr:has(li:nth-child(12), p:nth-of-type(6)) { break-inside: auto; }
  .sequence p { margin-bottom: 3px; }
  .sequence b { font-weight: 600; unicode-bidi: isolate; }
  .signatures td { width: 25%; height: 40px; vertical-align: middle; }
  .checkout { table-layout: fixed; font-size: 11px; }
  .checkout td { height: 28px; vertical-align: middle; }
  .checkout th:nth-child(n) { width: 7.2%; }
  .checkout th:is(:nth-child(2), :nth-child(3), :nth-child(4), :last-child) { width: auto; }
  .checkout th:nth-child(10) { width: 8.5%; }

  .cards { columns: 3 280px; column-gap: 20px; font-size: 11px; }
  .cards.steps { columns: 2 400px; }
  .cards > div { padding-bottom: 10px; }
  .cards thead { display: none; }
  .cards p { margin: 2px 6px; }
  .cards td { padding-block: 1px; }
  .cards:not(.steps) td:first-child { width: 46%; }
  .cards small { display: inline-block; font-size: 9.5px; }
  .cards td:last-child { text-align: right; }
  .steps td:nth-child(-n + 2) { width: 1%; color: #566070; white-space: nowrap; }

  figure { display: inline-block; max-width: 100%; margin: 0 0 14px; padding-right: 12px; vertical-align: top; }
  figcaption { margin-bottom: 4px; font-weight: 600; }
  svg { display: block; max-width: 100%; height: auto; max-height: 590px; font-size: 12px; }
  svg rect { fill: #fff; stroke: #566070; }
  svg .continued { stroke-dasharray: 5 4; }
  svg .side { fill: #eceef1; }
  svg path { fill: none; stroke: #1f56c9; stroke-width: 1.25; }
  svg .name { font-size: 13px; font-weight: 600; }
  svg .kind { fill: #566070; font-size: 11px; }

  @media screen {
    section, .large section > div, .long { overflow-x: auto; }
    /* Only what is in view is laid out, so that a large site's report opens at once. */
    .large :is(section, section > div:nth-of-type(n + 6)) { content-visibility: auto; contain-intrinsic-height: auto 800px; }
    .long { content-visibility: auto; contain-intrinsic-height: auto 4000px; }
  }
  @media print {
    body { max-width: none; padding: 0; }
    section { break-before: page; }
    h2 { margin-top: 0; }
  }
</style>`;

/** At the foot of each printed page. Every character is written as a CSS escape, so no text can end the rule. */
export function footer(text: string): Content {
  const escaped = [...shownText(text)].map((character) => `\\${character.codePointAt(0)!.toString(16)}`);
  return markup`<style>@page { @bottom-left { content: '${escaped}'; } }</style>`;
}
