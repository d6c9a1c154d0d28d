import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { catalogue, CATALOGUE_FILE } from '../../scripts/catalogue.js';

test('the catalogue is that of the registry; if not, run "npm run catalogue"', () => {
  expect(readFileSync(CATALOGUE_FILE, 'utf8')).toBe(catalogue());
});
