import type { Analyser } from './analyser.js';

/** Quoted replies, the lines that announce them, mail headers, table rows and rules. */
const NOT_PROSE =
  /^\s{0,8}(?:\w{0,4}>|[|:}%]|In article\b|(?:From|To|Cc|Subject|Date|Sent|Lines|Organization): )|(?:writes|wrote|a écrit|schrieb) ?:\s?$|\|.{0,80}\||\S\t|\S {4,40}\S|[-=_*~^+#]{4}/;
const SIGNATURE = /^-- ?\r?$/m;
const BULLET = /^\s{0,8}(?:[-*•+]|#{1,6}|\d{1,2}[.)])\s+/;
/** A shorter line was ended by its writer, and a longer one was never wrapped. */
const [NARROWEST_WRAP, WIDEST_WRAP] = [50, 100];
const SENTENCE_END = /[.!?…؟।]["'”’)»]?\s(?=["'“‘«¿¡(]?[\p{Lu}\p{Lo}])|[。！？][」』”]?/gu;
const ABBREVIATION = /(?:^|[\s.(])(?:\p{L}|Mrs?|Ms|Mme|Dr|Prof|St|Gen|Gov|Sen|Rep|Lt|Col|Jr|No|Fig|Mt|vs|cf|al)\.$/u;

/**
 * The sentences and headings in a text's first `length` characters, cleaned, each on one line, without quoted
 * replies, signatures and tables. The last one may be cut short, but never inside a word.
 */
export function sentencesOf(text: string, analyser: Analyser, length: number): string[] {
  // Cleaned with room to spare, since markup may take up most of the opening.
  let opening = analyser.clean(text.slice(0, length * 2));
  if (opening.length > length) {
    const space = opening.lastIndexOf(' ', length);
    opening = opening.slice(0, space > length / 2 ? space : length);
  }
  return paragraphsOf(opening.split(SIGNATURE, 1)[0]).flatMap(splitSentences);
}

function paragraphsOf(text: string): string[] {
  const paragraphs: string[] = [];
  let previous = '';
  for (const line of text.split('\n')) {
    const isProse = line.length > WIDEST_WRAP * 2 || !NOT_PROSE.test(line);
    const content = isProse ? line.replace(BULLET, '').trim() : '';
    const wasWrapped = previous.length >= NARROWEST_WRAP && previous.length <= WIDEST_WRAP;
    const continues = previous && content.length <= WIDEST_WRAP && (wasWrapped || /^\p{Ll}/u.test(content));
    if (content && continues && !BULLET.test(line)) paragraphs[paragraphs.length - 1] += ` ${content}`;
    else if (content) paragraphs.push(content);
    previous = content;
  }
  return paragraphs.map((paragraph) => paragraph.replace(/\s{2,}|[^\S ]/g, ' '));
}

/** Intl.Segmenter is many times slower, and ends a sentence at "Mr.". */
function splitSentences(paragraph: string): string[] {
  const sentences: string[] = [];
  let from = 0;
  for (const { index, 0: mark } of paragraph.matchAll(SENTENCE_END)) {
    if (ABBREVIATION.test(paragraph.slice(Math.max(0, index - 6), index + 1))) continue;
    sentences.push(paragraph.slice(from, index + mark.length).trim());
    from = index + mark.length;
  }
  return [...sentences, paragraph.slice(from).trim()].filter(Boolean);
}
