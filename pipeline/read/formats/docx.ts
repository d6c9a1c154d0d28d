import mammoth from 'mammoth';
import { InputError } from '../../core/errors.js';
import { fragmentText } from '../documents/html-text.js';
import { wordProcessorRows } from '../documents/word-processor.js';
import type { Reader } from '../reader.js';
import { wholeOf } from '../source.js';
import { checkZipExpansion } from '../zip.js';

/** Both old .doc files and encrypted .docx files are compound files, which start so. */
const COMPOUND_FILE = 'd0cf11e0';

const OPTIONS = {
  externalFileAccess: false,
  includeEmbeddedStyleMap: false,
  convertImage: mammoth.images.imgElement(() => Promise.resolve({ src: '' })),
  styleMap: ["p[style-name='Title'] => h1:fresh", "p[style-name^='toc '] => !", "p[style-name^='TOC '] => !"],
};
/** The links that mammoth adds to and from footnotes. */
const NOTE_LINK = /<a href="#(?:foot|end)note-[^<>]*>[^<>]*<\/a>/g;

export const read: Reader = async function* (source, context) {
  const buffer = await wholeOf(source);
  if (buffer.toString('hex', 0, 4) === COMPOUND_FILE) {
    throw new InputError(
      `${source.name} has a password, or is in Word's old format. Save it as .docx with no password.`,
    );
  }
  await checkZipExpansion(buffer, source.name);
  const { value: html } = await mammoth.convertToHtml({ buffer }, OPTIONS).catch(() => {
    throw new InputError(`${source.name} is damaged, or is not a Word document. Open it and save it again as .docx.`);
  });
  yield* wordProcessorRows(source, context, fragmentText(html.replace(NOTE_LINK, ''), source.name));
};
