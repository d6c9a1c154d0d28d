import { expect, test } from 'vitest';
import { typicalSentences } from '../../../pipeline/describe/sentences.js';
import { findTopics } from '../../../pipeline/index.js';
import { createAnalyser } from '../../../pipeline/text/analyser.js';
import { seeded } from '../../support/corpora.js';
import { matrixOf } from '../../support/terms.js';

/** Forty documents for each subject, each of three sentences that set it in changing words. */
function prose(subjects, frames, fillers) {
  const random = seeded(1);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const sentence = (subject) =>
    pick(frames)
      .replace('@', pick(subject))
      .replace(/#/g, () => pick(fillers));
  return subjects.flatMap((subject) =>
    Array.from({ length: 40 }, () => [1, 2, 3].map(() => sentence(subject)).join(' ')),
  );
}

const english = (...subjects) =>
  prose(
    subjects,
    ['The # heard about the @ from a #.', 'A # and a # were pleased with the @.', 'It was the @ that the # had seen.'],
    'mayor teacher visitor pupil baker lawyer nurse farmer painter doctor'.split(' '),
  );
const labelsOf = async (texts, options) => (await findTopics(texts, options)).nodes.slice(1).map(({ label }) => label);

test('a label is a noun phrase as the documents write it', async () => {
  const labels = await labelsOf(english(['space shuttle launch'], ['Bank of England']), { k: 2 });
  expect(labels.sort()).toEqual(['Bank of England', 'space shuttle launch']);
});

test('a topic above the leaves is named after more than one of them', async () => {
  const subjects = [['olive harvest'], ['railway strike'], ['chess tournament'], ['power station']];
  const { nodes } = await findTopics(english(...subjects), { k: 4 });
  const inner = nodes.slice(1).filter(({ split }) => split !== null);
  expect(inner).toHaveLength(2);
  for (const { label } of inner) expect(label).toMatch(/ & /);
  expect(new Set(nodes.map(({ label }) => label)).size).toBe(7);
});

test('a label does not hold both a word and its abbreviation', async () => {
  const labels = await labelsOf(english(['television', 'TV'], ['olive harvest']), { k: 2 });
  expect(labels.filter((label) => /^(television|TV)$/.test(label))).toHaveLength(1);
});

test('in another language a label is a frequent sequence, with its linking words', async () => {
  const texts = prose(
    [['chemin de fer'], ['marché du travail']],
    ['Le # a parlé du @ avec un #.', 'Un # et un # sont contents du @.', "C'est le @ que le # avait vu."],
    'maire professeur visiteur boulanger avocat fermier peintre médecin'.split(' '),
  );
  expect((await labelsOf(texts, { k: 2 })).sort()).toEqual(['chemin de fer', 'marché du travail']);
});

/** Short comments: each subject's own words between openings and endings that all share. */
function comments(...subjects) {
  const random = seeded(2);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const endings = ['', ' today', ' on Monday', ' at the branch', ' last week', ' as usual'];
  return subjects.flatMap((forms) => Array.from({ length: 40 }, () => `${pick(forms)}${pick(endings)}.`));
}
const SUBJECTS = [
  ['I was charged twice', 'Why was I charged twice', 'It seems that we were charged twice'],
  ['I want to cancel a transfer', 'How do I cancel a transfer', 'Please cancel the transfer'],
  ['My card is not working', 'I think the card is not working', "The card isn't working"],
  ['It was noisy at night', 'Far too noisy at night', 'Sadly it is noisy at night'],
];

test('a short text is named with the verb, adjective or negation that defines it', async () => {
  const { nodes } = await findTopics(comments(...SUBJECTS), { k: 4 });
  const leaves = nodes.filter(({ split }) => split === null);
  const names = ['cancel a transfer', expect.stringMatching(/^card (is not|isn't) working$/), 'charged twice', 'noisy at night'];
  expect(leaves.map(({ label }) => label).sort()).toEqual(names);
  for (const { label, suggestions, quote, mixed } of leaves) {
    expect([suggestions[0], suggestions.length <= 5, mixed]).toEqual([label, true, false]);
    expect(quote).toContain(label.split(' ').at(-1));
  }
});

test('a name is spelt as most members do, with no redaction mark', async () => {
  const praise = ['BrIllIant servIce from XXXX', 'Such brilliant service from XXXX', 'A brilliant service from XXXX'];
  expect((await labelsOf(comments(praise, SUBJECTS[0]), { k: 2 })).sort()).toEqual(['brilliant service', 'charged twice']);
});

test('a branch is named for what its leaves share, and they for what tells them apart', async () => {
  const parcels = ['track', 'return', 'insure'].map((verb) => [`Can I ${verb} a parcel`, `I must ${verb} a parcel`]);
  const { nodes } = await findTopics(comments(...parcels, ...SUBJECTS.slice(0, 3)), { k: 6 });
  expect(nodes.find(({ size, terms }) => size === 120 && terms[0] === 'parcel').label).toBe('parcel');
  expect(nodes.map(({ label }) => label)).toEqual(expect.arrayContaining(['track a parcel', 'return a parcel']));
});

test('a leaf whose members share no word is marked as mixed', async () => {
  const things = 'lamp sofa kettle mirror carpet curtain oven'.split(' ').map((thing) => `The ${thing} was there`);
  const { nodes } = await findTopics(comments(things, SUBJECTS[0], SUBJECTS[3]), { k: 3 });
  const plain = nodes.filter(({ split, mixed }) => split === null && !mixed);
  expect(plain.map(({ label }) => label).sort()).toEqual(['charged twice', 'noisy at night']);
  expect(nodes.filter(({ mixed }) => mixed)).toHaveLength(1);
});

test('typical sentences are whole, rich in the terms, and do not repeat each other', async () => {
  const texts = [
    'The comet passed close to the planet and was seen through a telescope.',
    'The comet passed close to the planet and was seen through a small telescope.',
    'Nobody in the village had any bread left by the end of the week.',
    'An eclipse hid the nebula from every observer for most of the night.',
  ];
  const analyser = createAnalyser((await matrixOf(texts, { language: 'en' })).analysis);
  const weightOf = (key) => Number(['comet', 'planet', 'telescop', 'eclips', 'nebula'].includes(key));
  expect(typicalSentences(texts, weightOf, analyser, 3).map(({ text }) => text)).toEqual([texts[0], texts[3]]);
});
