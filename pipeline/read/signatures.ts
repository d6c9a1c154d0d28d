import { isTranscript } from './conversations/cue-timing.js';
import { hasHeadedTurns } from './conversations/headed-turns.js';
import { isWhatsApp } from './conversations/whatsapp-lines.js';
import type { FormatName } from './format-names.js';
import { bareLine, MEDLINE_TAG, RIS_TAG, WEB_OF_SCIENCE_TAG } from './literature/tagged-lines.js';
import { isEnvelope, isUndatedEnvelope, HEADER_FIELD, MAIL_FIELD } from './mail/envelope.js';
import { isNexis } from './news/nexis-marks.js';

/** Some databases write a few lines about themselves above the first record. */
const PREAMBLE_LINES = 6;

/** The format that a file's start shows. Each must open the file, so that text which only quotes one stays text. */
export function recogniseText(head: string): FormatName | undefined {
  const all = head
    .trimStart()
    .split(/\r\n?|\n/)
    .map(bareLine);
  const lines = all.map((line) => line.trim()).filter(Boolean);
  if (lines.length === 0) return undefined;
  if (isEnvelope(lines[0]) && HEADER_FIELD.test(lines[1] ?? '')) return 'mbox';
  if (isUndatedEnvelope(lines[0]) && MAIL_FIELD.test(lines[1] ?? '')) return 'mbox';
  if (isRis(lines)) return 'ris';
  if (/^PMID\s*-\s*\d+$/.test(lines[0]) && MEDLINE_TAG.test(lines[1] ?? '')) return 'medline';
  if (isWebOfScience(lines)) return 'web-of-science';
  if (isBibtex(lines)) return 'bibtex';
  if (isMail(all)) return 'eml';
  if (isHtml(head)) return 'html';
  if (isTranscript(lines) || hasHeadedTurns(lines)) return 'transcript';
  if (isWhatsApp(lines)) return 'whatsapp';
  return isNexis(lines) ? 'nexis' : undefined;
}

function isRis(lines: string[]): boolean {
  const start = lines.slice(0, PREAMBLE_LINES).findIndex((line) => RIS_TAG.exec(line)?.[1] === 'TY');
  // A quote mark or a separator above it means that the record is in a table's cell.
  const inTable = lines.slice(0, Math.max(start, 0)).some((line) => /^[^:]*[,;\t|]/.test(line) && !/^\w+:/.test(line));
  return start >= 0 && !inTable && RIS_TAG.test(lines[start + 1] ?? '');
}

function isWebOfScience(lines: string[]): boolean {
  if (/^FN\s/.test(lines[0]) && /^VR\s+\d/.test(lines[1] ?? '')) return true;
  const start = /^FN\s/.test(lines[0]) ? 1 : 0;
  return /^PT\s+[A-Z]$/.test(lines[start] ?? '') && WEB_OF_SCIENCE_TAG.test(lines[start + 1] ?? '');
}

function isBibtex(lines: string[]): boolean {
  const code = lines.filter((line) => !line.startsWith('%'));
  const start = code.slice(0, PREAMBLE_LINES).findIndex((line) => /^@[a-z]+\s*[{(]/i.test(line));
  if (start < 0 || code.slice(0, start).some((line) => line.length > 100 || line.includes('"'))) return false;
  const opening = code.slice(start, start + 3).join(' ');
  return /^@(?:(?:comment|preamble)\s*\{|string\s*[{(]\s*[\w-]+\s*=|[a-z]+\s*[{(][^,={}]*,\s*[\w-]+\s*=)/i.test(
    opening,
  );
}

/** A memo also has From, To and Subject, so mail needs an address or a field that only programs write. */
function isMail(lines: string[]): boolean {
  const fields = new Map<string, string>();
  for (const line of lines) {
    if (line === '') break;
    const name = HEADER_FIELD.exec(line)?.[1];
    if (name) fields.set(name.toLowerCase(), line);
    else if (fields.size === 0 || !/^\s/.test(line)) return false;
  }
  const has = (...names: string[]) => names.some((name) => fields.has(name));
  if (has('from', 'received') && has('message-id', 'mime-version', 'return-path', 'delivered-to')) return true;
  return Boolean(fields.get('from')?.includes('@')) && has('subject', 'date');
}

function isHtml(head: string): boolean {
  let rest = head.trimStart();
  while (rest.startsWith('<!--') || rest.startsWith('<?xml')) {
    const closer = rest.startsWith('<!--') ? '-->' : '?>';
    const end = rest.indexOf(closer);
    if (end < 0) return false;
    rest = rest.slice(end + closer.length).trimStart();
  }
  return /^<(?:!doctype\s+html|html|head|body)[\s>]/i.test(rest);
}

/** What lines of text plainly are, if they are the fields of records and not documents. */
export function recordSyntax(sample: string[]): string | undefined {
  const lines = sample.map((line) => line.trim()).filter(Boolean);
  const share = (pattern: RegExp) => lines.filter((line) => pattern.test(line)).length / lines.length;
  if (lines.length < 4) return undefined;
  if (share(/^[[{\s]*["'][^"']+["']\s*:|^[[\]{},\s]+$/) > 0.5) return 'JSON';
  if (share(/^<\/?[\w:-]+[^<>]*>/) > 0.5 && share(/<\/[\w:-]+>$/) > 0.1) return 'XML';
  const counts = new Map<string, number>();
  for (const line of lines) {
    const tag = /^(?:%\w\s|[A-Z][A-Z\d]{1,3}\s*-\s|[A-Z][A-Z\d]\s|[\p{L}][\p{L}\d_/ -]{0,24}:\s)/u.exec(line)?.[0];
    if (tag) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  }
  const repeated = [...counts.values()].filter((count) => count > 2);
  const tagged = repeated.reduce((sum, count) => sum + count, 0);
  return repeated.length > 1 && tagged > lines.length / 2 ? 'tagged records' : undefined;
}
