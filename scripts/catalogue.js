// Writes docs/catalogue.md from the registry of methods.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describeRange } from '../dist/pipeline/core/options.js';
import { particularsOf } from '../dist/pipeline/methods/published.js';
import { listMethods } from '../dist/pipeline/methods/registry.js';

const cell = (text) => String(text).replaceAll('|', '\\|');

function section(method) {
  const { name, summary, options } = method;
  const facts = particularsOf(method, (setting) => `\`${setting}\``);
  const rows = Object.entries(options).map(([option, spec]) =>
    [`\`${option}\``, spec.default === '' ? '' : `\`${spec.default}\``, describeRange(spec), spec.description].map(
      cell,
    ),
  );
  return [
    `## \`${name}\``,
    summary,
    facts.map(([what, text]) => `- **${what}:** ${text}`).join('\n'),
    [['option', 'default', 'takes', 'meaning'], Array(4).fill('---'), ...rows]
      .map((row) => `| ${row.join(' | ')} |`)
      .join('\n'),
  ].join('\n\n');
}

export const CATALOGUE_FILE = fileURLToPath(new URL('../docs/catalogue.md', import.meta.url));

export const catalogue = () =>
  [
    '# Catalogue of methods',
    'Made from the methods themselves by `npm run catalogue`. [Comparing methods](comparing.md#results) has the figures.',
    listMethods()
      .map(({ name }) => `[\`${name}\`](#${name})`)
      .join(' · '),
    ...listMethods().map(section),
  ].join('\n\n') + '\n';

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(CATALOGUE_FILE, catalogue());
