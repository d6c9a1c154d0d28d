import { expect, test } from 'vitest';
import { guessRoles } from '../../../pipeline/read/guess-roles.js';
import { smallCorpus } from '../../support/corpora.js';

const prose = (at) => smallCorpus()[at].text;
const brief = (at) => prose(at).split(' ').slice(0, 5).join(' ');
const kind = (at) => ['red', 'green', 'blue'][at % 3];

function guess(columns, known = {}) {
  const warnings = [];
  const sample = Array.from({ length: 30 }, (_, at) => Object.values(columns).map((cell) => String(cell(at))));
  return { ...guessRoles(Object.keys(columns), sample, known, (warning) => warnings.push(warning)), warnings };
}

test('usual names are recognised in any letter case', () => {
  const columns = {
    ' ID': (at) => at,
    Title: brief,
    REVIEW_TEXT: prose,
    Category: kind,
    createdAt: () => '2024-01-02',
  };
  expect(guess(columns)).toEqual({
    id: ' ID',
    title: 'Title',
    text: ['Title', 'REVIEW_TEXT'],
    label: 'Category',
    date: 'createdAt',
    warnings: [],
  });
});

test('unknown names are told by their contents', () => {
  const columns = {
    n: (at) => at % 5,
    'Why did you leave?': prose,
    team: kind,
    q7: (at) => `${(at % 28) + 1}/3/2024`,
    price: (at) => 1990 + at,
  };
  expect(guess(columns)).toEqual({ text: ['Why did you leave?'], date: 'q7', warnings: [] });
});

test('a table with no header has its id, year, class and text found', () => {
  const columns = {
    'column 1': (at) => `x-${at}`,
    'column 2': (at) => 1914 + (at % 3),
    'column 3': kind,
    'column 4': prose,
  };
  expect(guess(columns)).toMatchObject({ id: 'column 1', date: 'column 2', label: 'column 3', text: ['column 4'] });
});

test('long lists of references and authors are not the text', () => {
  const long = (at) => prose(at).repeat(9);
  expect(guess({ Authors: long, Title: brief, Abstract: prose, References: long })).toMatchObject({
    text: ['Title', 'Abstract'],
    warnings: [],
  });
});

test('headlines with no body are the text', () => {
  expect(guess({ headline: brief, url: (at) => `https://example.org/${at}`, site: kind }).text).toEqual(['headline']);
});

test('a column of yes and no is not the text, whatever it is called', () => {
  expect(guess({ answer: (at) => (at % 2 ? 'yes' : 'no'), why: prose }).text).toEqual(['why']);
});

test('a second column of prose is pointed out', () => {
  expect(guess({ liked: prose, disliked: brief }).warnings).toEqual([expect.stringMatching(/"disliked".*--text/)]);
});

test('a named text column is analysed alone', () => {
  expect(guess({ title: brief, text: prose }, { text: ['text'] })).toMatchObject({ text: ['text'], title: 'title' });
});
