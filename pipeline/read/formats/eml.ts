import { MAIL_ROLES, mailBytes, messageRow } from '../mail/message.js';
import type { Reader } from '../reader.js';
import { wholeOf } from '../source.js';

export const read: Reader = async function* (source, context) {
  context.suggest(MAIL_ROLES);
  const { columns, cells } = await messageRow(
    await wholeOf(await mailBytes(source, context)),
    source.name,
    source.path,
    context,
  );
  // Like any file that is one document, it goes by its path.
  yield { columns, cells: cells.with(0, source.path) };
};
