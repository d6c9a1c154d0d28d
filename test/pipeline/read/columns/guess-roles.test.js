import { expect, test } from 'vitest';
import { guessRoles } from '../../../../pipeline/read/columns/guess-roles.js';
import { Profile } from '../../../../pipeline/read/columns/profile.js';
import { smallCorpus } from '../../../support/corpora.js';

const prose = (at) => smallCorpus()[at].text;
const brief = (at) => prose(at).split(' ').slice(0, 5).join(' ');
const kind = (at) => ['red', 'green', 'blue'][at % 3];

function guess(columns, known = {}) {
  const profiles = Object.entries(columns).map(([name, cell]) => {
    const cells = Array.from({ length: 30 }, (_, at) => String(cell(at)));
    return new Profile(name, cells, cells.filter(Boolean).length / cells.length);
  });
  const { roles, open } = guessRoles(profiles, known);
  return { ...roles, others: open.filter((name) => !roles.text.includes(name)) };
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
    others: [],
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
  expect(guess(columns)).toEqual({ text: ['Why did you leave?'], date: 'q7', others: [] });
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
    others: [],
  });
});

test('headlines with no body are the text', () => {
  expect(guess({ headline: brief, url: (at) => `https://example.org/${at}`, site: kind }).text).toEqual(['headline']);
});

test('a column of yes and no is not the text, whatever it is called', () => {
  expect(guess({ answer: (at) => (at % 2 ? 'yes' : 'no'), why: prose }).text).toEqual(['why']);
});

test('a second column of prose is pointed out', () => {
  expect(guess({ liked: prose, disliked: brief }).others).toEqual(['disliked']);
});

test('a named text column is analysed alone', () => {
  expect(guess({ title: brief, text: prose }, { text: ['text'] })).toMatchObject({ text: ['text'], title: 'title' });
});

const letter = (at) => String.fromCharCode(97 + (at % 26));
const word = (at) => `W${letter(at)}${letter(at >> 1)}ll`;
const OPTIONS = [
  'I come by bus on most days',
  'I walk when it is dry',
  'I drive my own car',
  'I work from home',
  'I cycle in',
];
test.each(
  Object.entries({
    'a repeated sentence': () => 'I have read the information sheet and I agree to take part in this study',
    'a scale': (at) => ['Neither agree nor disagree', 'Agree to a great extent', 'Do not agree at all'][at % 3],
    'a tick-box list': (at) => OPTIONS.filter((_, bit) => (at + 1) & (1 << bit)).join(';'),
    'a tick-box list with commas': (at) => OPTIONS.filter((_, bit) => (at + 1) & (1 << bit)).join(', '),
    'a citation': (at) => `${word(at)}, A.B., ${prose(at)} (${1990 + at}) Journal of Things, 12, pp. 1-9`,
    'an address': (at) => `${at + 1} ${word(at)} Road, Upper ${word(at + 3)}, North Shire`,
    "a person's name": (at) => `${word(at)} ${word(at + 7)}`,
  }),
)('%s is not free text, even under a question', (_, cell) => {
  const short = (at) => (at % 2 ? brief(at) : '');
  expect(guess({ 'What do you say?': cell, 'Why?': short })).toMatchObject({ text: ['Why?'], others: [] });
  expect(guess({ id: (at) => at, 'What do you say?': cell }).text).toEqual([]);
});

test('a question that most answered with "none" is still open', () => {
  expect(guess({ id: (at) => at, 'Why?': (at) => (at % 4 ? 'none' : prose(at)) }).text).toEqual(['Why?']);
});

test('answers to questions are not taken for the id, the date, the title or the class', () => {
  const columns = {
    'What is your staff number?': (at) => 100 + at,
    'On what date did you start?': (at) => `2020-01-${10 + (at % 9)}`,
    'What is your job title?': (at) => `${kind(at)} ${letter(at)}ish clerk`,
    'Which category are you in?': kind,
    'What should we address first?': prose,
  };
  expect(guess(columns)).toEqual({ text: ['What should we address first?'], others: ['What is your job title?'] });
});

test('a title that is Mr or Dr is not analysed', () => {
  expect(guess({ Title: (at) => ['Mr', 'Dr'][at % 2], comment: prose }).text).toEqual(['comment']);
});
