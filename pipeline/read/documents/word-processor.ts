import { hasHeadedTurns, headedTurns } from '../conversations/headed-turns.js';
import { turnRows } from '../conversations/turns.js';
import { articleRows } from '../news/nexis-articles.js';
import { isNexis } from '../news/nexis-marks.js';
import type { ReadContext, Row } from '../reader.js';
import type { InputSource } from '../source.js';
import { documentRow, type Content } from './one-document.js';

/** A word processor's file is one document, unless it is a download of many articles, or a transcript. */
export async function* wordProcessorRows(
  source: InputSource,
  context: ReadContext,
  content: Content,
): AsyncGenerator<Row> {
  const lines = content.paragraphs.flatMap((paragraph) => [...paragraph.split('\n'), '']);
  const filled = lines.map((line) => line.trim()).filter(Boolean);
  if (isNexis(filled)) yield* articleRows(lines, source, context);
  else if (hasHeadedTurns(filled)) yield* turnRows(headedTurns(filled), source, context);
  else yield documentRow(source, context, content);
}
