import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { join } from 'node:path';
import typescript from 'typescript-eslint';
import { folderOrder } from './scripts/folder-order-rule.js';

const sourceFiles = ['{pipeline,data,server,client}/**/*.{ts,tsx}'];
const assemblyFiles = ['pipeline/*/assembly/**'];

/** A folder of pipeline/ may import only from the rows above its own. */
const PIPELINE_ORDER = [
  ['core'],
  ['matrix', 'read', 'layout', 'encoder'],
  ['text', 'algorithms'],
  ['methods', 'vectors', 'evaluate', 'search'],
  ['describe'],
  ['labels', 'embed'],
  ['fit', 'edit', 'classify', 'browse', 'write', 'chat'],
  ['insights'],
  ['charts'],
  ['library'],
  ['index.ts'],
];

const folders = (...names) => `^(\\.\\./)+(${names.join('|')})/`;
const packages = (...names) => `^(${names.join('|')})$`;

/** What a folder may not import; see docs/architecture.md. */
const layer = (folder, patterns) => ({
  files: [`${folder}/**`],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const sqlite = { regex: packages('better-sqlite3'), message: 'Only data/ speaks SQL.' };

const rmSync = {
  selector: 'Identifier[name="rmSync"]',
  message: 'It fails on Windows: see pipeline/core/file-system.ts.',
};
/** A whole command, as in "topictree export --format model", may have flags. */
const BARE_FLAG = '/(?<!"topictree [^"]*)(^|[ (])(--[a-z]|-k\\b)/';
/** As in `--${name}`. */
const COMPUTED_FLAG = 'TemplateElement[tail=false][value.raw=/(^|[ (])--$/]';
const bareFlags = [`Literal[value=${BARE_FLAG}]`, `TemplateElement[value.raw=${BARE_FLAG}]`, COMPUTED_FLAG].map(
  (selector) => ({
    selector,
    message: 'The page has controls in place of flags. Write this with cure and flag from pipeline/core/cure.ts.',
  }),
);

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { eqeqeq: 'error' } },
  {
    files: sourceFiles,
    ignores: assemblyFiles,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  { files: sourceFiles, rules: { 'no-restricted-syntax': ['error', rmSync] } },
  {
    files: ['pipeline/{read,text,embed,fit,methods}/**/*.ts', 'server/{actions,query,jobs}/**/*.ts'],
    // What these write is for the terminal or the manual alone.
    ignores: ['pipeline/embed/offer.ts', 'pipeline/methods/published.ts', 'server/actions/understood.ts'],
    rules: { 'no-restricted-syntax': ['error', rmSync, ...bareFlags] },
  },
  layer('pipeline', [
    { regex: folders('data', 'server', 'client'), message: 'pipeline/ stands alone.' },
    { regex: packages('express', 'commander', 'node:https?'), message: 'pipeline/ has no server or terminal in it.' },
    sqlite,
  ]),
  {
    files: ['pipeline/**/*.ts'],
    plugins: { topictree: { rules: { 'folder-order': folderOrder } } },
    rules: {
      'topictree/folder-order': ['error', { root: join(import.meta.dirname, 'pipeline'), rows: PIPELINE_ORDER }],
    },
  },
  layer('data', [
    { ...sqlite, allowTypeImports: true, message: 'sqlite.ts loads the version that suits this Node.' },
    { regex: folders('server', 'client'), message: 'data/ knows nothing of its callers.' },
    { regex: folders('pipeline'), allowTypeImports: true, message: "data/ may import pipeline's types only." },
  ]),
  layer('server', [{ regex: folders('client'), message: 'server/ serves the built page, never its source.' }, sqlite]),
  layer('server/{report,query}', [
    { regex: `^node:|${folders('data', 'client')}`, message: 'This also runs in an exported HTML file.' },
    sqlite,
  ]),
  layer('client', [
    {
      regex: folders('pipeline(?!/(layout/|charts/|insights/))', 'data'),
      message: 'Of the pipeline, client/ may import layout/, charts/ and insights/ only.',
    },
    { regex: folders('server'), allowTypeImports: true, message: "client/ may import the API's types only." },
    { regex: '^node:', message: 'client/ runs in a browser.' },
  ]),
);
