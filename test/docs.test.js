import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { catalogue, CATALOGUE_FILE } from '../scripts/catalogue.js';

const ROOT = join(import.meta.dirname, '..');
const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => join('docs', name))].filter((page) =>
  page.endsWith('.md'),
);

test('the catalogue is that of the registry; if not, run "npm run catalogue"', () => {
  expect(readFileSync(CATALOGUE_FILE, 'utf8')).toBe(catalogue());
});

test('every link between the pages leads somewhere', () => {
  const links = pages.flatMap((page) =>
    [...readFileSync(join(ROOT, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, to]) =>
      join(dirname(page), to),
    ),
  );
  expect(links.length).toBeGreaterThan(pages.length);
  expect(links.filter((link) => !existsSync(join(ROOT, link)))).toEqual([]);
});
