// Writes docs/catalogue.md from the registry of methods.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describeRange } from '../dist/pipeline/core/options.js';
import { listMethods } from '../dist/pipeline/methods/registry.js';

const NEEDS = {
  k: 'a number of topics (`-k`)',
  counts: 'word counts, not a matrix of weights',
  labels: 'some classes (`--label`)',
  order: 'an order (`--date`, or the option `order`)',
};

const cell = (text) => String(text).replaceAll('|', '\\|');

function section({ name, summary, citation, needs, options, limits, departures }) {
  const needed = needs.flatMap((need) => NEEDS[need] ?? []).join(' and ');
  const facts = Object.entries({
    Source: citation,
    Needs: needed && `${needed}.`,
    Limits: limits,
    Departures: departures,
  });
  const rows = Object.entries(options).map(([option, spec]) =>
    [`\`${option}\``, spec.default === '' ? '' : `\`${spec.default}\``, describeRange(spec), spec.description].map(
      cell,
    ),
  );
  return [
    `## \`${name}\``,
    summary,
    facts.flatMap(([what, text]) => (text ? `- **${what}:** ${text}` : [])).join('\n'),
    [['option', 'default', 'takes', 'meaning'], Array(4).fill('---'), ...rows]
      .map((row) => `| ${row.join(' | ')} |`)
      .join('\n'),
  ].join('\n\n');
}

export const CATALOGUE_FILE = fileURLToPath(new URL('../docs/catalogue.md', import.meta.url));

export const catalogue = () =>
  [
    '# Catalogue of methods',
    'Made from the methods themselves by `npm run catalogue`. [How the methods compare](method-results.md) has the figures.',
    listMethods()
      .map(({ name }) => `[\`${name}\`](#${name})`)
      .join(' · '),
    ...listMethods().map(section),
  ].join('\n\n') + '\n';

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(CATALOGUE_FILE, catalogue());
