import { articleRows } from '../news/nexis-articles.js';
import { isNexis } from '../news/nexis-marks.js';
import type { ReadContext, Row } from '../reader.js';
import type { InputSource } from '../source.js';
import { documentRow, type Content } from './one-document.js';

/** A word processor's file is one document, unless it is a download of many articles. */
export async function* wordProcessorRows(
  source: InputSource,
  context: ReadContext,
  content: Content,
): AsyncGenerator<Row> {
  const lines = content.paragraphs.flatMap((paragraph) => [...paragraph.split('\n'), '']);
  if (isNexis(lines.map((line) => line.trim()).filter(Boolean))) yield* articleRows(lines, source, context);
  else yield documentRow(source, context, content);
}
