import { getDocumentProxy, getResolvedPDFJS } from 'unpdf';
import { InputError } from '../../core/errors.js';
import { shortened } from '../../core/wording.js';
import { isGarbled } from '../documents/garbled.js';
import { documentRow, oneLine } from '../documents/one-document.js';
import { headingOf, linesOf, paragraphsOf, withoutRunningHeads, type Line } from '../documents/pdf-layout.js';
import { documentTooLong, LIMITS } from '../limits.js';
import type { Reader } from '../reader.js';
import { wholeOf, type InputSource } from '../source.js';

const OPTIONS = {
  verbosity: 0,
  isEvalSupported: false,
  disableFontFace: true,
  useSystemFonts: false,
  useWorkerFetch: false,
};
/** What programs write when the author gave no title. */
const NOT_A_TITLE = /^(?:untitled|microsoft \w+ - |powerpoint presentation|document\d*$|slide \d)|\.\w{3,4}$/i;

export const read: Reader = async function* (source, context) {
  const { pages, title } = await pagesOf(source);
  const body = withoutRunningHeads(pages);
  const blank = body.filter((lines) => lines.length === 0).length;
  if (blank === pages.length) {
    throw new InputError(
      `${source.name} has no text: it is probably a scan. Run it through text recognition (OCR) first.`,
    );
  }
  if (blank >= pages.length / 3) {
    context.warn(
      `${blank} of the ${pages.length} pages of ${source.name} have no text. If they are scans, run text recognition (OCR) first.`,
    );
  }
  const paragraphs = paragraphsOf(body);
  if (isGarbled(paragraphs.join(' '))) {
    context.warn(
      `The text layer of ${source.name} cannot be read: it comes out as "${shortened(oneLine(paragraphs[0]), 40)}". ` +
        'Run it through text recognition (OCR), or leave it out.',
    );
  }
  yield documentRow(source, context, {
    title: title && !NOT_A_TITLE.test(title) ? title : headingOf(body),
    paragraphs,
  });
};

async function pagesOf(source: InputSource): Promise<{ pages: Line[][]; title?: string }> {
  // A copy, since PDF.js takes over the memory that it is given.
  const bytes = new Uint8Array(await wholeOf(source));
  // Loaded first, so that a failure to load is not blamed on the file.
  await getResolvedPDFJS();
  let pdf;
  try {
    pdf = await getDocumentProxy(bytes, OPTIONS);
    const pages: Line[][] = [];
    let length = 0;
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      const lines = linesOf((await page.getTextContent()).items.filter((item) => 'str' in item));
      page.cleanup();
      for (const line of lines) length += line.text.length;
      if (length > LIMITS.documentLength) throw documentTooLong(source.name);
      pages.push(lines);
    }
    const { Title } = (await pdf.getMetadata()).info as { Title?: unknown };
    return { pages, title: typeof Title === 'string' ? oneLine(Title) : undefined };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      (error as Error).name === 'PasswordException'
        ? `${source.name} is encrypted. Open it with its password and save a copy that has none.`
        : `${source.name} is damaged, or is not a PDF file. Download or save it again.`,
    );
  } finally {
    await pdf?.loadingTask.destroy();
  }
}
