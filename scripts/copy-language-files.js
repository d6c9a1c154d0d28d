// Copies the little that is used of two large packages: natural's stemmers, and eld's detector with its smallest model.
import { cpSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { ngramsData } from '../node_modules/eld/src/ngrams/extrasmall.js';

const folder = process.argv[2];
const require = createRequire(import.meta.url);

// Loading the stemmers shows which other files they need.
const natural = realpathSync('node_modules/natural/lib/natural');
const porter = readdirSync(join(natural, 'stemmers')).filter((file) => /^porter_stemmer_..\.js$/.test(file));
for (const file of [...porter, 'indonesian/stemmer_id.js']) require(join(natural, 'stemmers', file));
for (const file of Object.keys(require.cache)) {
  const inside = relative(natural, file);
  if (!inside.startsWith('..')) cpSync(file, join(folder, 'natural', inside));
}
writeFileSync(join(folder, 'natural/package.json'), JSON.stringify({ type: 'commonjs' }));

const eld = 'node_modules/eld/src';
for (const file of readdirSync(eld)) if (file.endsWith('.js')) cpSync(join(eld, file), join(folder, 'eld', file));
const { type, languages, ngrams } = ngramsData;
// Each n-gram, a tab, and a list of a language, its score, and so on.
const lines = Object.entries(ngrams)
  .map(([ngram, scores]) => Buffer.from(`${ngram}\t${JSON.stringify(Object.entries(scores).flat().map(Number))}\n`))
  .sort(Buffer.compare);
const heading = Buffer.from(`${JSON.stringify({ type, languages })}\n`);
writeFileSync(join(folder, 'eld/model.txt'), Buffer.concat([heading, ...lines]));
