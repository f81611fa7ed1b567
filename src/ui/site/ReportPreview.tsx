import { useEffect, type ReactNode, type RefObject } from 'react';

/** So many characters are parsed between two looks at the keyboard. */
const SLICE = 100_000;

interface Props {
  html: string;
  frame: RefObject<HTMLIFrameElement | null>;
  /** Hears which text is now in the frame, whole. */
  onShown(html: string): void;
}

/** The report is written into its frame a slice at a time, since a large one would block the page while it is parsed. */
export function ReportPreview({ html, frame, onShown }: Props): ReactNode {
  useEffect(() => {
    const preview = frame.current!.contentDocument!;
    let timer: ReturnType<typeof setTimeout>;
    const writeFrom = (start: number): void => {
      preview.write(html.slice(start, start + SLICE));
      if (start + SLICE < html.length) timer = setTimeout(writeFrom, 0, start + SLICE);
      else {
        preview.close();
        onShown(html);
      }
    };
    preview.open();
    preview.addEventListener('click', keepLinkInside);
    writeFrom(0);
    return () => clearTimeout(timer);
  }, [html, frame, onShown]);
  return <iframe ref={frame} className="grow report-preview" title="The report" />;
}

/** A preview has the page's own address as its base, so a link to a chapter would load the page into it. */
function keepLinkInside(event: MouseEvent): void {
  const link = (event.target as Element).closest('a');
  if (!link) return;
  event.preventDefault();
  void link.ownerDocument.querySelector(link.hash)?.scrollIntoView();
}
