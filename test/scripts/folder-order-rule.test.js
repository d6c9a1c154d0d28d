import { Linter } from 'eslint';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folderOrder } from '../../scripts/folder-order-rule.js';

const config = {
  plugins: { own: { rules: { folderOrder } } },
  rules: { 'own/folderOrder': ['error', { root: resolve('root'), rows: [['low'], ['middle', 'beside'], ['high']] }] },
};

test.each([
  ['middle/a.js', "import '../low/b.js'; import './c.js'; import 'node:fs';", []],
  ['middle/a.js', "import '../high/b.js';", ['upward']],
  ['middle/a.js', "import '../beside/b.js';", ['upward']],
  ['middle/deep/a.js', "await import('../../high/b.js');", ['upward']],
  ['middle/a.js', "export * from '../high/b.js'; export { c } from '../high/c.js';", ['upward', 'upward']],
  ['loose.js', '', ['unlisted']],
])('%s: %s', (file, code, faults) => {
  expect(new Linter().verify(code, config, resolve('root', file)).map(({ messageId }) => messageId)).toEqual(faults);
});
