import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { readDocuments } from '../../../pipeline/read/read-documents.js';
import { smallCorpus } from '../../support/corpora.js';
import { scratch } from '../../support/scratch.js';

const saved = (name) => fileURLToPath(new URL(`../../samples/surveys/${name}`, import.meta.url));
const prose = (at) => smallCorpus()[at].text;
const day = (at) => `2024-03-${10 + (at % 9)} 10:00:00`;
const often = (at) => ['Daily', 'Weekly'][at % 2];

function table(heading, row, rows = 24) {
  const lines = [...heading, ...Array.from({ length: rows }, (_, at) => row(at))];
  return scratch().write('survey.csv', lines.map((cells) => cells.map((cell) => `"${cell}"`).join()).join('\n'));
}

test.each([
  ['question-with-to.csv', 45, { text: ['What would you like us to change?'], id: 'id' }],
  [
    'statements-as-headings.csv',
    45,
    { text: ['Please describe your biggest problem at the office.'], id: 'Respondent' },
  ],
  ['qualtrics.csv', 45, { text: ['Q2'], id: 'ResponseId', date: 'StartDate' }],
  ['surveymonkey.csv', 45, { text: ['What is wrong at the office?'], id: 'Respondent ID', date: 'Start Date' }],
  ['consent-sentence.csv', 90, { text: ['Q7'], id: 'id' }],
  ['any-other-comments.csv', 45, { text: ['What is your biggest problem here?'], id: 'id' }],
  ['class-in-question.csv', 45, { text: ['answer'], id: 'id' }],
  ['titles-and-journal.csv', 45, { text: ['Item Title'], date: 'Publication Year' }],
])('%s is read right with no options', async (name, count, roles) => {
  const read = await readDocuments(saved(name));
  expect(read.documents).toHaveLength(count);
  expect(read.roles).toEqual(roles);
});

test('a table with no free text is refused, unless a column is named', async () => {
  await expect(readDocuments(saved('no-free-text.csv'))).rejects.toThrow(/No column .* holds free text.*--text forces/);
  expect((await readDocuments(saved('no-free-text.csv'), { text: ['When'] })).roles.text).toEqual(['When']);
});

test('a respondent who skipped the question gets no warning, but a row of totals does', async () => {
  expect((await readDocuments(saved('first-answer-blank.csv'))).warnings).toEqual([]);
  const totalled = table([['id', 'cost', 'answer']], (at) => (at === 23 ? ['', 99, ''] : [at, 3, prose(at)]));
  expect((await readDocuments(totalled)).warnings).toEqual([expect.stringMatching(/last row .* total/)]);
});

describe('headings', () => {
  test('a coded column answers to its code, its question and the start of its question', async () => {
    const question = 'What is wrong with the canteen lunch or the parking garage?';
    for (const name of ['q2', question, 'what is wrong with the canteen…']) {
      const read = await readDocuments(saved('qualtrics.csv'), { text: [name] });
      expect([read.roles.text, read.wordings.Q2]).toEqual([['Q2'], question]);
    }
  });

  test("SurveyMonkey's two rows are joined", async () => {
    const { columns } = await readDocuments(saved('surveymonkey.csv'), { header: 1 });
    expect(columns.slice(2, 5)).toEqual(['Bus', 'Car', 'Bike'].map((way) => `How do you travel? - ${way}`));
  });

  const respondent = (at) => [500 + at, day(at), often(at), prose(at)];
  const codes = ['id', 'submitdate', 'Q1', 'Q2'];
  const questions = ['Response ID', 'Date submitted', 'How often?', 'What went wrong?'];
  test.each(
    Object.entries({
      'codes over questions': [codes, questions],
      'questions over codes': [questions, codes],
      'codes before questions': [codes.map((code, at) => `${code}. ${questions[at]}`)],
    }),
  )('%s give the names and the wordings', async (_, heading) => {
    const read = await readDocuments(table(heading, respondent));
    expect(read.documents).toHaveLength(24);
    expect(read).toMatchObject({ columns: codes, wordings: { Q2: 'What went wrong?' } });
    expect(read.roles).toEqual({ id: 'id', date: 'submitdate', text: ['Q2'] });
  });

  test.each(
    Object.entries({
      'Google Forms': [
        ['Timestamp', 'Email Address', 'Why?'],
        (at) => [day(at), `p${at}@example.org`, prose(at)],
        { date: 'Timestamp' },
      ],
      'Microsoft Forms': [
        ['ID', 'Start time', 'Email', 'Name', 'Why?'],
        (at) => [at, day(at), 'anonymous', '', prose(at)],
        { id: 'ID', date: 'Start time' },
      ],
      Typeform: [
        ['#', 'Why?', 'Submit Date (UTC)', 'Network ID'],
        (at) => [`k${at}z`, prose(at), day(at), `n${at}`],
        { id: '#', date: 'Submit Date (UTC)' },
      ],
    }),
  )('%s has one row', async (_, [heading, row, roles]) => {
    const read = await readDocuments(table([heading], row));
    expect([read.documents.length, read.roles]).toEqual([24, { text: ['Why?'], ...roles }]);
  });

  test('a first respondent who is unlike the others is not a heading', async () => {
    const row = (at) => (at ? [`Ann${at}`, 20 + at, prose(at)] : ['Bo Ek', 'not given', 'Why do you ask?']);
    expect((await readDocuments(table([['name', 'age', 'Q1']], row))).documents).toHaveLength(24);
  });

  test('the number of heading rows can be given', async () => {
    expect((await readDocuments(saved('qualtrics.csv'), { header: 1, headerRows: 1 })).documents).toHaveLength(47);
    const path = table(
      [
        ['who', 'said'],
        ['name', 'words'],
      ],
      (at) => [`p${at}`, prose(at)],
    );
    expect((await readDocuments(path, { headerRows: 2 })).columns).toEqual(['who - name', 'said - words']);
  });
});

describe('several open questions', () => {
  const survey = () =>
    table(
      [['id', 'site', 'liked', 'What would you change?']],
      (at) => [`r${at}`, often(at), at % 200 === 7 ? prose(at % 11) : '', at % 3 ? `${prose(at % 50)} ${at}` : ''],
      1200,
    );

  test('each is named with its answers and its flag, however few answered it', async () => {
    const { warnings, questions } = await readDocuments(survey());
    expect(questions.map(({ answers }) => answers)).toEqual([6, 800]);
    expect(warnings[0].split('\n').slice(1)).toEqual([
      '  "liked": 6 answers, --text liked',
      '  "What would you change?": 800 answers, --text 4 (analysed)',
    ]);
    expect((await readDocuments(survey(), { text: ['4'] })).warnings).toEqual([]);
  });

  test('every filled answer can be a document', async () => {
    const { documents, columns, warnings } = await readDocuments(survey(), { eachAnswer: true });
    expect([documents.length, columns, warnings]).toEqual([806, ['answer_id', 'question', 'answer', 'id', 'site'], []]);
    expect(documents.filter(({ columns }) => columns.id === 'r7')).toMatchObject([
      { id: 'r7#1', text: prose(7), columns: { question: 'liked', site: 'Weekly' } },
      { id: 'r7#2', columns: { question: 'What would you change?' } },
    ]);
    expect((await readDocuments(survey(), { eachAnswer: true, text: ['liked'] })).documents).toHaveLength(6);
  });
});

describe('the same record from two databases', () => {
  const both = [saved('twice-scopus.csv'), saved('twice-wos.txt')];

  test('is reported, and each keeps its own id', async () => {
    const { documents, warnings } = await readDocuments(both);
    expect(warnings).toEqual([expect.stringMatching(/^10 records have the DOI .*--drop-duplicates/)]);
    expect([documents.length, documents[0].id, documents[20].id]).toEqual([40, '2-s2.0-0', 'WOS:0']);
  });

  test('is dropped on request', async () => {
    const { documents } = await readDocuments(both, { dropDuplicates: true });
    expect([documents.length, new Set(documents.map(({ columns }) => columns.DOI)).size]).toEqual([30, 30]);
  });

  test('is known by its text too, but short answers are the same by chance', async () => {
    const first = table([['answer']], (at) => [at < 20 ? `${prose(at)} © 2020 A Press` : 'nothing to add']);
    const second = table([['answer']], (at) => [at < 5 ? prose(at).toUpperCase() : 'nothing to add']);
    expect((await readDocuments([first, second], { dropDuplicates: true })).documents).toHaveLength(43);
  });
});
