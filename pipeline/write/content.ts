export type Piece = string | Uint8Array;

/** A file's content, made as it is read. Text is written as UTF-8. */
export type Content = Iterable<Piece> | AsyncIterable<Piece>;

export type NamedContent = readonly [name: string, content: Content];

const BATCH_CHARACTERS = 1 << 16;

/** The same content with its small pieces of text joined, since each write has a cost. */
export async function* batched(content: Content): AsyncGenerator<Piece> {
  let batch = '';
  for await (const piece of content) {
    const isText = typeof piece === 'string';
    if (isText && (batch += piece).length < BATCH_CHARACTERS) continue;
    if (batch) yield batch;
    batch = '';
    if (!isText) yield piece;
  }
  if (batch) yield batch;
}

export async function* startingWith(first: Piece, content: Content): AsyncGenerator<Piece> {
  yield first;
  yield* content;
}
