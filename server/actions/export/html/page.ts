import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { builtFile } from '../../../../pipeline/core/built-file.js';
import { COVER_TYPE, PART_TYPE, type Cover } from '../../../report/contents.js';

const built = (path: string) => readFileSync(builtFile(path), 'utf8');
const hashOf = (text: string) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** These would end a script element, or keep it from ending. The escape means the same in a string or a pattern. */
const inlinable = (script: string) => script.replace(/<(?=\/script|!--)/gi, '\\x3c');

/** A report passes on the code of the page's libraries, whose licences ask to go with it. */
function licences(): string {
  const packages = ['client', 'report'].flatMap(
    (part) => JSON.parse(built(`${part}/.licences.json`)) as { name: string; identifier: string; text?: string }[],
  );
  const texts = packages.map(({ name, identifier, text = '' }) => `${name} (${identifier})\n${text}`);
  return `<!--\n${texts.join('\n\n').replace(/[<>]/g, '')}\n-->\n`;
}

/** Reads the built page, and gives the way to write it as one file around some data. */
export function onePage(): (cover: Cover, parts: string[]) => string[] {
  const index = built('client/index.html');
  const asset = (ending: string) => built(`client/${new RegExp(`"/(assets/[^"]+\\.${ending})"`).exec(index)![1]}`);
  const icon = `data:image/svg+xml;base64,${Buffer.from(asset('svg')).toString('base64')}`;
  const styles = asset('css').replace(/\/assets\/icon-[\w-]+\.svg/g, icon);
  const [standIn, page] = [built('report/report.js'), asset('js')].map(inlinable);
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(standIn)} ${hashOf(page)}`,
    `style-src ${hashOf(styles)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const opening = index
    .slice(0, index.indexOf('</body>'))
    .replace(/\s*<(?:link\b[^>]*>|script\b[^>]*><\/script>)/g, '')
    .replace(
      '</head>',
      () => `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}" />
<link rel="icon" href="${icon}" />
<style>${styles}</style>
</head>`,
    );
  return (cover, parts) => [
    opening,
    `<script type="${COVER_TYPE}">${JSON.stringify(cover).replaceAll('<', '\\u003c')}</script>\n`,
    ...parts.map((part) => `<script type="${PART_TYPE}">${part}</script>\n`),
    `<script>${standIn}</script>\n<script type="module">${page}</script>\n${licences()}</body>\n</html>\n`,
  ];
}
