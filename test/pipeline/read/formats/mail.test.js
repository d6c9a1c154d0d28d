import { expect, test } from 'vitest';
import { read as eml } from '../../../../pipeline/read/formats/eml.ts';
import { read as mbox } from '../../../../pipeline/read/formats/mbox.ts';
import { readWith } from '../../../support/read.js';
import { SAMPLES } from '../../../support/text-samples.js';

const MESSAGES = [
  {
    id: '1@example.org',
    subject: 'Tea',
    from: 'Anna Müller <anna@example.org>',
    to: 'ben@example.org; cleo@example.org',
    date: '2019-03-01T09:00:00.000Z',
    text: 'The café has shaded tea.\n\nFrom now on we buy it.\nNote: it is dear.\nFrom Japan.',
  },
  { id: 'a.mbox#2', subject: 'Trains', from: 'ben@example.org', to: '', date: '', text: 'To Orléans\n\nby night' },
];

test.each([
  ['UTF-8', SAMPLES.mbox],
  ['CRLF and a byte-order mark', `\uFEFF${SAMPLES.mbox.replaceAll('\n', '\r\n')}`],
  ['CR', SAMPLES.mbox.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\uFEFF${SAMPLES.mbox}`, 'utf16le')],
  ['an undeclared code page', Buffer.from(SAMPLES.mbox, 'latin1')],
])('a mailbox in %s gives its messages', async (_, content) => {
  for (const pieceSize of [1, 4096])
    expect((await readWith(mbox, 'a.mbox', content, { pieceSize })).rows).toEqual(MESSAGES);
});

test('one bad message is skipped and listed', async () => {
  const { rows, skipped } = await readWith(
    mbox,
    'a.mbox',
    `${SAMPLES.mbox}\nFrom - Sun Mar  3 10:00:00 2019\nX-Junk: 1\n\n???\n`,
  );
  expect(rows).toEqual(MESSAGES);
  expect(skipped).toEqual([{ source: 'a.mbox, message 3', reason: expect.stringContaining('not a mail message') }]);
});

test('a message is read in its own charset, without its attachments', async () => {
  const message = [
    'Subject: Tea',
    'Content-Type: multipart/mixed; boundary=b',
    '',
    '--b',
    'Content-Type: text/plain; charset=koi8-r',
    '',
    '\xde\xc1\xca',
    '--b',
    'Content-Disposition: attachment',
    '',
    'Prices',
    '--b--',
  ];
  const { rows, roles } = await readWith(eml, 'a.eml', Buffer.from(message.join('\r\n'), 'latin1'));
  expect(rows).toMatchObject([{ id: 'a.eml', text: 'чай' }]);
  expect(roles.text).toEqual(['subject', 'text']);
});

test('text that is not mail is refused', async () => {
  await expect(readWith(eml, 'a.eml', 'Just a note.')).rejects.toThrow('a.eml is not a mail message');
});
