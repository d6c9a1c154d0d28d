import { posix } from 'node:path';
import { counted } from '../../core/wording.js';
import type { FormatName } from '../format-names.js';
import type { ReadContext } from '../reader.js';
import type { InputSource } from '../source.js';
import type { Unpacked } from '../unpack.js';

/** An export of many files, which is read as one. */
export interface ExportSource extends InputSource {
  /** The files that hold messages. */
  parts?: InputSource[];
  /** The files that say who is who, by their bare names. */
  lookups?: Map<string, InputSource>;
}

export const SLACK_DAY = /(?:^|\/)\d{4}-\d\d-\d\d\.json$/;
const SLACK_INDEX =
  /^(?:users|org_users|channels|groups|dms|mpims|integration_logs|canvases|file_conversations|huddle_transcripts|lists|content_flags)\.json$/;
const TWEETS = /^tweets?(?:-part\d+)?\.js$/;
const WHATSAPP_CHAT = /^_chat\.txt$|WhatsApp.*\.txt$/i;
const WHATSAPP_FILE = /^\d{8}-.*\.\w+$|^[A-Z]{3}-\d{8}-WA\d+|\.vcf$/;

const nameOf = ({ path }: InputSource) => posix.basename(path);
const folderOf = ({ path }: InputSource) => posix.dirname(path);

/** Makes one source of each Slack export and Twitter archive, and leaves out the files sent in a WhatsApp chat. */
export function joinExports(given: Unpacked[], { skip, options }: ReadContext): Unpacked[] {
  let sources = given;
  // A format that the user names holds for each file by itself.
  const foldersWith = (format: FormatName, name: RegExp) =>
    new Set(
      (options.inputFormat ?? format) === format ? sources.filter((one) => name.test(nameOf(one))).map(folderOf) : [],
    );
  const within = (folder: string) => sources.filter((one) => folderOf(one) === folder);
  const replace = (files: Unpacked[], by?: Unpacked) => {
    const gone = new Set(files);
    sources = sources.flatMap((one) => (!gone.has(one) ? [one] : by && one === files[0] ? [by] : []));
  };

  for (const folder of foldersWith('slack', /^(?:org_)?users\.json$/)) {
    const days = sources.filter((one) => SLACK_DAY.test(one.path) && posix.dirname(folderOf(one)) === folder);
    const indexes = within(folder).filter((one) => SLACK_INDEX.test(nameOf(one)));
    if (days.length > 0 && indexes.length > 1) replace([...days, ...indexes], joined('slack', days, indexes));
  }
  for (const folder of foldersWith('twitter', TWEETS)) {
    const scripts = within(folder).filter(({ path }) => path.endsWith('.js'));
    if (!scripts.some((one) => /^(?:account|manifest)\.js$/.test(nameOf(one)))) continue;
    const tweets = scripts.filter((one) => TWEETS.test(nameOf(one)));
    const isOfArchive = ({ path }: InputSource) =>
      /^(?:\.\.\/(?:assets\/|Your archive\.html$)|\w+_media\/|README\.txt$|[\w-]+\.js$)/.test(
        posix.relative(folder, path),
      );
    const files = sources.filter(isOfArchive);
    const archive = joined('twitter', tweets, scripts);
    const others = counted(files.length - tweets.length, 'other file');
    skip(`${others} in ${archive.name}`, 'Only the tweets of a Twitter archive are read.');
    replace(files, archive);
  }
  for (const folder of foldersWith('whatsapp', WHATSAPP_CHAT)) {
    const sent = within(folder).filter((one) => WHATSAPP_FILE.test(nameOf(one)) && !WHATSAPP_CHAT.test(nameOf(one)));
    for (const { name } of sent) skip(name, 'It is an attachment of a WhatsApp chat.');
    replace(sent);
  }
  return sources;
}

function joined(format: FormatName, parts: Unpacked[], lookups: Unpacked[]): Unpacked & ExportSource {
  const total = (measure: 'size' | 'read') => parts.reduce((sum, { meter }) => sum + meter[measure], 0);
  return {
    ...parts[0],
    name: lookups[0].name.slice(0, -nameOf(lookups[0]).length - 1) || '.',
    path: folderOf(lookups[0]),
    format,
    parts,
    lookups: new Map(lookups.map((one) => [nameOf(one), one])),
    meter: {
      size: total('size'),
      get read() {
        return total('read');
      },
    },
  };
}
