import type { ComponentProps } from 'preact';
import { go, hrefOf, type Place } from '../place.js';

/** A real link, so that it can be copied or opened in a new tab. It serves inside SVG too. */
export function Link({ to, ...others }: { to: Place } & Omit<ComponentProps<'a'>, 'href' | 'role'>) {
  const follow = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(to);
  };
  return <a {...others} href={hrefOf(to)} onClick={follow} />;
}
