import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import { IconButton } from './icon.js';
import { Link } from './link.js';

const THEME = 'topictree-theme';
const { dataset } = document.documentElement;
const system = matchMedia('(prefers-color-scheme: dark)');

/** The theme is the reader's own, so it is kept in the browser and not in links. Storage may be turned off. */
function remembering(use: () => void): void {
  try {
    use();
  } catch {
    // The choice then lasts until the page is closed.
  }
}
remembering(() => (dataset.theme = localStorage.getItem(THEME) ?? 'system'));

function switchTheme(): void {
  const usual = system.matches ? 'dark' : 'light';
  const theme = dataset.theme === 'system' || dataset.theme === usual ? (system.matches ? 'light' : 'dark') : 'system';
  dataset.theme = theme;
  remembering(() => localStorage.setItem(THEME, theme));
}

export function TopBar({ title, children }: { title?: string; children?: ComponentChildren }) {
  useEffect(() => void (document.title = title ? `${title} · topictree` : 'topictree'), [title]);
  return (
    <header class="top-bar">
      <Link to={{}} class="brand" aria-label="topictree: all corpora">
        <span class="logo" />
        <span>topictree</span>
      </Link>
      {children}
      <span class="theme">
        <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />
      </span>
    </header>
  );
}
