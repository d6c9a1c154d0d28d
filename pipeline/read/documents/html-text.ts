import { Parser } from 'htmlparser2';
import { InputError } from '../../core/errors.js';
import { oneLine, type Content } from './one-document.js';

const names = (list: string) => new Set(list.split(' '));
const NEVER_TEXT = names(
  'script style template noscript svg iframe object canvas audio video select button textarea rt title',
);
const FURNITURE = names('nav aside footer dialog');
const FURNITURE_ROLES = names('navigation banner contentinfo complementary search dialog alertdialog menu menubar');
const FURNITURE_NAME =
  /^(?:(?:site|page|main|top|global)[-_]?)?(?:nav|navbar|navigation|menu|footer|sidebar|breadcrumbs?|masthead|skip-link|sr-only)$|^(?:site|global)[-_]?header$|^(?:cookies?|consent|gdpr)$|(?:cookies?|consent|gdpr)[-_]?(?:banner|bar|notice|consent|popup|law|modal|dialog)|^onetrust/i;
const BLOCKS = names(
  'address article aside blockquote body caption dd details div dl dt fieldset figcaption figure footer form ' +
    'h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table tr ul',
);
/** The parser's time per tag grows with the depth. */
export const DEEPEST = 10_000;
export const nestedTooDeep = (where: string): InputError =>
  new InputError(`${where} nests its tags deeper than the limit of ${DEEPEST}. Save it as plain text.`);

/** What an element is, or is inside. */
interface Place {
  hidden?: boolean;
  furniture?: boolean;
  main?: boolean;
  article?: boolean;
  heading?: boolean;
  link?: boolean;
  item?: boolean;
  pre?: boolean;
}

interface Block extends Place {
  text: string;
  /** Whether any of its words are outside links. */
  prose: boolean;
}

/** All the text of HTML that has no menus around it: a message, or a converted document. */
export function fragmentText(html: string, where: string): Content {
  const blocks = parse(html, where).blocks;
  return {
    title: blocks[0]?.heading ? oneLine(blocks[0].text) : undefined,
    paragraphs: blocks.map(({ text }) => text),
  };
}

/** What a visitor came to a web page to read. */
export function pageText(html: string, where: string): Content {
  const { blocks, title } = parse(html, where);
  const content = blocks.filter((block) => !block.furniture);
  const size = (some: Block[]) => some.reduce((sum, block) => sum + (block.prose ? block.text.length : 0), 0);
  // Teasers are marked as articles too, so a marked part must hold a fair share of the page.
  const holding = (share: number, some: Block[]) => (size(some) > share * size(content) ? some : undefined);
  const chosen =
    holding(
      0.1,
      content.filter((block) => block.main),
    ) ??
    holding(
      0.3,
      content.filter((block) => block.article),
    ) ??
    holding(
      0,
      content.filter((block) => block.prose || !block.item),
    ) ??
    (content.length > 0 ? content : blocks);
  const heading = oneLine(chosen.find((block) => block.heading)?.text ?? '');
  // A title element usually adds the site's name to the heading.
  const best = heading && (!title || title.includes(heading)) ? heading : title;
  return { title: best || undefined, paragraphs: chosen.map(({ text }) => text) };
}

function placeOf(tag: string, attributes: Record<string, string>, parent: Place): Place {
  const { role = '', id = '', class: classes = '', style = '' } = attributes;
  const main = tag === 'main' || role === 'main';
  const labels =
    main || ['html', 'body', 'article', 'section'].includes(tag) || /^h\d$/.test(tag)
      ? []
      : [id, ...classes.split(/\s+/)];
  const pageHeader = (tag === 'header' || labels.includes('header')) && !parent.main && !parent.article;
  const furniture =
    pageHeader || FURNITURE.has(tag) || FURNITURE_ROLES.has(role) || labels.some((label) => FURNITURE_NAME.test(label));
  return {
    hidden:
      parent.hidden ||
      NEVER_TEXT.has(tag) ||
      'hidden' in attributes ||
      (tag !== 'body' && /display:\s*none/i.test(style)),
    furniture: !main && (parent.furniture || furniture),
    main: parent.main || main,
    article: parent.article || tag === 'article',
    heading: parent.heading || tag === 'h1',
    link: parent.link || (tag === 'a' && 'href' in attributes),
    item: parent.item || tag === 'li',
    pre: parent.pre || tag === 'pre',
  };
}

function parse(html: string, where: string): { blocks: Block[]; title: string } {
  const blocks: Block[] = [];
  const open: Place[] = [{}];
  let block: Block | undefined;
  let title = '';
  let inTitle = false;
  const endBlock = () => {
    const text = block?.text.split('\n').map(oneLine).join('\n').trim();
    if (block && text) blocks.push({ ...block, text: text.replace(/\n{3,}/g, '\n\n') });
    block = undefined;
  };
  new Parser({
    onopentag(tag, attributes) {
      const parent = open.at(-1)!;
      inTitle = tag === 'title' && !parent.hidden && title === '';
      if (open.push(placeOf(tag, attributes, parent)) > DEEPEST) throw nestedTooDeep(where);
      if (BLOCKS.has(tag)) endBlock();
      else if (block && tag === 'br') block.text += '\n';
      else if (block && (tag === 'td' || tag === 'th')) block.text += ' ';
    },
    onclosetag(tag) {
      inTitle = false;
      if (open.length > 1) open.pop();
      if (BLOCKS.has(tag)) endBlock();
    },
    ontext(text) {
      const place = open.at(-1)!;
      if (inTitle) title += text;
      if (place.hidden || (!block && text.trim() === '')) return;
      if (block && block.furniture !== place.furniture) endBlock();
      block ??= { ...place, text: '', prose: false };
      block.text += (place.pre ? text : text.replace(/\s+/g, ' ')).replaceAll('\u00ad', '');
      block.prose ||= !place.link && /\p{L}/u.test(text);
    },
  }).end(html);
  endBlock();
  return { blocks, title: oneLine(title) };
}
