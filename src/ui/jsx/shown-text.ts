import { shownText } from '../../core/shown-text';

/** The props of an element, with its text and its tooltip made safe to show. A field's value stays as it is. */
export function withShownText(props: unknown): unknown {
  const { children, title } = props as { children?: unknown; title?: unknown };
  const [shownChildren, shownTitle] = [shown(children), shown(title)];
  if (shownChildren === children && shownTitle === title) return props;
  return { ...(props as object), children: shownChildren, title: shownTitle };
}

function shown(content: unknown): unknown {
  if (typeof content === 'string') return shownText(content);
  const changes = Array.isArray(content) && content.some((part) => shown(part) !== part);
  return changes ? content.map(shown) : content;
}
