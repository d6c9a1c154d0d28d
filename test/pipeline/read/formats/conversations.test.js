import { expect, test } from 'vitest';
import { docxOf } from '../../../support/documents.js';
import { readFiles, readSample, sampleExport, zipOf } from '../../../support/read-files.js';

const said = ({ rows }) => rows.map(({ speaker, text }) => [speaker, text]);
const cue = (at, text) => `00:00:0${at}.000 --> 00:00:0${at + 1}.000\n${text}\n\n`;

test('a meeting is its turns, with speaker and time as columns', async () => {
  const { rows, texts } = await readSample('meeting.vtt');
  expect(rows[0]).toMatchObject({ speaker: 'Delphine Oxbarrow', time: '00:00:00' });
  expect(texts[2]).toBe('the garage and the parking the spaces and the ticket');
  expect(texts.join(' ').match(/ and /g)).toHaveLength(60);
  expect(texts.join(' ')).toMatch(/^[a-z ]+$/);
});

test("Teams' voices are speakers, and its cue names and notes are not text", async () => {
  const cues = ['<v Lee, Ann>Tea &amp;\nbuns</v>', '<v Lee, Ann>are late.</v>', '<v Bo>Note: so is soup.</v>'];
  const vtt = `WEBVTT\n\n${cues.map((text, at) => `NOTE sure\nof it\n\nab-12/${at}-0\n${cue(at, text)}`).join('')}`;
  expect(said(await readFiles({ 'a.txt': vtt }))).toEqual([
    ['Lee, Ann', 'Tea & buns are late.'],
    ['Bo', 'Note: so is soup.'],
  ]);
});

test.each([
  ['a.txt', (name, at) => [`[${name}] 10:00:0${at}`]],
  ['a.docx', (name, at) => [`${name}   0:0${at}`]],
  ['older.docx', (name, at) => [`0:0:${at}.0 --> 0:0:${at}.900`, name]],
])('%s, which heads each turn with a name and a time, is a transcript', async (file, heading) => {
  const turns = ['Ann Lee', 'Bo', 'Ann Lee', 'Bo'].map((name, at) => [name, `Point ${at}.`]);
  const lines = ['Weekly meeting', ...turns.flatMap(([name, text], at) => [...heading(name, at), text])];
  const content = file.endsWith('docx') ? docxOf(lines.map((line) => [line])) : lines.join('\n');
  expect(said(await readFiles({ [file]: content }))).toEqual(turns);
});

test('rolling captions give each line once', async () => {
  const cues = [
    ' \nthe<00:00:00.500><c> tea</c>',
    'the tea\n ',
    'the tea\nis<c> cold</c>',
    'is cold\n ',
    'is cold\n[Music] again',
  ];
  const vtt = `WEBVTT\nKind: captions\n\n${cues.map((text, at) => cue(at, text)).join('')}`;
  expect((await readFiles({ 'a.vtt': vtt })).texts).toEqual(['the tea is cold again']);
});

test('subtitles change speaker at a dash', async () => {
  const srt = `1\n${cue(1, '<i>- Is it far?</i>\n- About')}2\n${cue(2, '{\\an8}12 miles.')}`.replaceAll('.000', ',000');
  expect((await readFiles({ 'a.srt': srt })).texts).toEqual(['Is it far?', 'About 12 miles.']);
});

test('a WhatsApp chat is the messages that people typed', async () => {
  const { documents, rows, texts } = await readSample('whatsapp.txt');
  expect(rows[1]).toMatchObject({ speaker: 'Brisa Thornquist', text: 'the permit and the queue\nand that is all' });
  expect(documents.every(({ date }) => date === '2024-03-14')).toBe(true);
  expect(texts.join()).not.toContain('omitted');
  expect([texts.length, texts.filter(Boolean).length]).toEqual([60, 50]);
  expect(rows.filter(({ notice }) => notice.includes('omitted'))).toHaveLength(10);
});

test.each([
  ['3/14/24, 1:05\u202fPM - ', '<Media omitted>'],
  ['14.03.24, 13:05 - ', '<Medien ausgeschlossen>'],
  ['14/3/24, 1:05 p. m. - ', 'Se eliminó este mensaje'],
  ['14/03/2024 à 13:05 - ', 'IMG-20240314-WA0001.jpg (fichier joint)'],
  ['14.3.2024 klo 13.05 - ', 'null'],
  ['2024. 3. 14. 오후 1:05 - ', '<미디어 파일 제외됨>'],
  ['١٤\u200f/٣\u200f/٢٠٢٤، ١:٠٥ م - ', '<تم استبعاد الوسائط>'],
  ['[2024/3/14 下午1:05:00] ', '\u200e图像已忽略'],
  ['\u200e[14-03-2024, 13:05:00] ', '\u200e<bijlage: 00000012-PHOTO.jpg>'],
])('WhatsApp lines that start %j', async (stamp, notice) => {
  const lines = [
    'Ann named the group "Tea: club"',
    'Ann: Tea at 4:30: yes?',
    `Bo: ${notice}`,
    'Bo: Yes <This message was edited>',
  ];
  const chat = lines.map((line) => stamp + line).join('\r\n');
  const read = await readFiles({ 'chat.zip': zipOf({ '_chat.txt': chat, '00000003-Cy.vcf': 'BEGIN:VCARD' }) });
  expect(said(read)).toEqual([
    ['Ann', 'Tea at 4:30: yes?'],
    ['Bo', ''],
    ['Bo', 'Yes'],
  ]);
  expect(read.documents[0].date).toBe('2024-03-14');
});

test("a program's log is no chat", async () => {
  const log = '[2024-03-14 10:00:00] app.INFO: started\n[2024-03-14 10:00:01] app.ERROR: stopped\n';
  expect((await readFiles({ 'a.log': log })).findings.inputFormat).not.toBe('whatsapp');
});

test('a Slack export is what people wrote, dated, with its channel', async () => {
  const { documents, rows, texts } = await readSample('slack.zip');
  expect(documents).toHaveLength(45);
  expect(documents.every(({ date, columns }) => date === '2024-03-04' && columns.channel === 'office')).toBe(true);
  expect(rows.at(-1)).toMatchObject({ speaker: 'user1', mentions: 'user1' });
  expect(texts.join()).not.toMatch(/U0A|user\d|Pacific|joined/);
});

test('a Slack folder loses its bots and markup, and a damaged day is reported', async () => {
  const day = [
    {
      user: 'U1',
      bot_id: null,
      ts: '1709546400.1',
      text: 'See <https://example.com|the menu> in <#C1|food> :tada: &amp; eat',
    },
    { user: 'U2', ts: '1709546401.1', text: 'Build passed' },
  ];
  const read = await readFiles({
    'users.json': JSON.stringify([
      { id: 'U1', profile: { real_name: 'Ann' } },
      { id: 'U2', is_bot: true },
    ]),
    'channels.json': '[]',
    'food/2024-03-04.json': JSON.stringify(day),
    'food/2024-03-05.json': '[{"user":',
  });
  expect(said(read)).toEqual([['Ann', 'See the menu in #food  & eat']]);
  expect(read.skipped).toMatchObject([{ source: expect.stringContaining('2024-03-05.json') }]);
});

test('a format that is named holds for each file of an export', async () => {
  const { rows } = await readFiles({ 'a.zip': sampleExport('slack.zip') }, { inputFormat: 'json' });
  expect(rows).toHaveLength(70);
});

test('tweets.js is its tweets', async () => {
  const { documents } = await readFiles({ 'tweets.js': sampleExport('tweets.js.txt') });
  expect(documents).toHaveLength(30);
  expect(documents[0]).toMatchObject({
    id: '100',
    date: '2024-03-04',
    text: expect.stringMatching(/^Our ticket.*cars$/),
  });
});

test('a whole Twitter archive gives its tweets in full, and no private message', async () => {
  const script = (name, item) => `window.YTD.${name}.part0 = ${JSON.stringify([{ [name]: item }])}`;
  const tweet = (id, text) =>
    script('tweet', { id_str: id, created_at: `Mon Mar 04 10:00:0${id} +0000 2024`, full_text: text });
  const archive = zipOf({
    'Your archive.html': '<html><body>Open this',
    'data/account.js': script('account', { username: 'ann' }),
    'data/direct-messages.js': script('dm', { text: 'A secret' }),
    'data/note-tweet.js': script('noteTweet', {
      createdAt: '2024-03-04T10:00:02.000Z',
      core: { text: 'The canteen has run out of soup.' },
    }),
    'data/tweets-part1.js': tweet('1', '@bo Tea &amp; buns'),
    'data/tweets.js': tweet('2', 'The canteen has run out…'),
  });
  expect(said(await readFiles({ 'a.zip': archive }))).toEqual([
    ['ann', 'Tea & buns'],
    ['ann', 'The canteen has run out of soup.'],
  ]);
});
