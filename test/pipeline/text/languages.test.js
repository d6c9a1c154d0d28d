import { expect, test } from 'vitest';
import { findTopics } from '../../../pipeline/index.js';
import { LANGUAGES, resolveLanguage } from '../../../pipeline/text/languages/catalogue.js';
import { stopWordsOf } from '../../../pipeline/text/languages/stop-words.js';
import { detectLanguages } from '../../../pipeline/text/infer-analysis.js';
import { themedCorpus } from '../../support/corpora.js';
import { matrixOf, termsOf } from '../../support/terms.js';

/** A sentence, words that must be terms, and words that must not. */
const SAMPLES = {
  fr: [
    "L'état a annoncé qu'il ne fermerait pas les écoles dans le nord, mais d'autres régions sont inquiètes.",
    'état écoles',
    "les dans qu'il d'autres",
  ],
  de: [
    'Die Menschen in der Stadt haben sich nach einem Jahr nicht mehr über die neuen Züge beschwert.',
    'menschen jahr',
    'die sich nicht',
  ],
  es: [
    'El gobierno dijo que no hay trabajo para todos los jóvenes, pero las empresas están contratando.',
    'trabajo empresas',
    'que para pero',
  ],
  it: [
    "Il prezzo dell'acqua non è mai stato così alto nella città, e anche gli alberghi sono vuoti.",
    'acqua città',
    "dell'acqua nella anche",
  ],
  pt: [
    'O governo não disse quando as escolas vão abrir, mas os professores já estão no trabalho.',
    'escolas trabalho',
    'não mas quando',
  ],
  nl: [
    'De treinen rijden niet meer naar het noorden, omdat er een storing is bij de brug.',
    'treinen brug',
    'het niet omdat',
  ],
  ru: ['Война закончилась, но люди ещё не вернулись в город, потому что там нет воды.', 'война город', 'потому что'],
  uk: ['Уряд заявив, що школи відкриються лише після свят, але вчителі вже працюють.', 'уряд школи', 'лише після вже'],
  tr: [
    "Bu yıl İstanbul'da çok daha fazla turist var ama oteller için bir sorun yok.",
    'istanbul turist',
    "istanbul'da için",
  ],
  id: [
    'Pemerintah tidak akan menutup sekolah yang ada di kota itu karena banjir sudah surut.',
    'sekolah banjir',
    'yang tidak',
  ],
  sw: [
    'Serikali imesema kwamba shule za mji huo zitafunguliwa baada ya mvua na kwa wanafunzi wote.',
    'serikali shule',
    'kwamba kwa',
  ],
  ar: ['قالت الحكومة إن المدارس في المدينة لن تغلق بعد هذا اليوم', 'الحكومة المدارس', 'في هذا'],
  zh: ['我们的火车已经到了北京，这是一个很大的车站。', '火车 北京', '的 我们 已经 这是'],
  ja: ['私は東京の大学で経済を勉強しています。', '東京 経済', 'は の を ます'],
  th: ['รัฐบาลจะเปิดโรงเรียนในเมืองและที่หมู่บ้าน', 'รัฐบาล เมือง', 'จะ และ ใน'],
  ko: ['정부는 학교를 열었고 그리고 학교에서 학생이 공부한다', '정부 학교 학생', '학교를 학교에서 그리고'],
};

test.each(Object.entries(SAMPLES))(
  '%s is detected, and only its function words go',
  async (code, [text, kept, gone]) => {
    const { words, languages } = await matrixOf([text, text]);
    expect(languages).toEqual([{ code, documents: 2 }]);
    expect(words).toEqual(expect.arrayContaining(kept.split(' ')));
    expect(words.filter((word) => gone.split(' ').includes(word))).toEqual([]);
  },
);

test('each document of a mixed corpus is read in its own language', async () => {
  const english = 'The car was sold to his son, who did not want it at all.';
  const texts = [english, english, english, SAMPLES.ru[0], `${SAMPLES.fr[0]} Car son avis compte.`, SAMPLES.fr[0]];
  const expected = Object.entries({ en: 3, fr: 2, ru: 1 }).map(([code, documents]) => ({ code, documents }));
  expect(await detectLanguages(texts)).toEqual(expected);
  expect(await termsOf(texts, { minDocuments: 1 })).toMatchObject({ car: 3, son: 3, écoles: 2 });
  expect((await matrixOf(texts)).warnings).toEqual([expect.stringMatching(/several languages/)]);
});

test('a language of one document in a hundred loses its function words', async () => {
  const texts = themedCorpus({ each: 1000 }).map(({ text }, at) =>
    at % 100 === 7 ? SAMPLES.de[0] : `the ${text} with it`,
  );
  const { words, languages } = await matrixOf(texts);
  expect(languages[1]).toEqual({ code: 'de', documents: 30 });
  expect(words).not.toContain('nicht');
});

test('short English texts with foreign-looking words stay English', async () => {
  const titles = [
    'Die Hard review',
    'Los Angeles fires',
    'De Niro wins',
    'LINQ to SQL',
    'Ajax form validation',
    'La La Land',
    'How do I top up?',
  ];
  expect(await detectLanguages(titles)).toEqual([{ code: 'en', documents: 7 }]);
});

test('Chinese sentences on tea and on trains give word-sized terms and two topics', async () => {
  const themes = { tea: ['茶叶', '绿茶', '红茶', '茶杯', '香味'], trains: ['火车', '车站', '铁路', '乘客', '车票'] };
  const documents = themedCorpus({ themes, each: 10, words: 4 }).map(({ text, label }) => {
    const [a, b, c, d] = text.split(' ');
    return { label, text: `我们的${a}和${b}都是${c}的${d}。` };
  });
  const { words } = await matrixOf(documents.map(({ text }) => text));
  expect(words).toEqual(expect.arrayContaining(['茶叶', '火车']));
  expect(words.filter((word) => word.length > 2 || /[的是和]/.test(word))).toEqual([]);
  const { nodes, scores } = await findTopics(documents, { threads: 1 });
  expect(nodes).toHaveLength(3);
  expect(scores.nmi).toBeCloseTo(1);
});

test('a named language is used for every document, with its stemmer', async () => {
  expect(await termsOf(['cheval', 'chevaux', 'le cheval'], { language: 'French' })).toEqual({ cheval: 3 });
});

test('a language without stop words is reported', async () => {
  expect((await matrixOf(['hús', 'hús'], { language: 'is' })).warnings).toEqual([
    expect.stringMatching(/Icelandic.*--stop-words/),
  ]);
  expect(LANGUAGES.filter(({ code }) => stopWordsOf(code).size > 0).length).toBeGreaterThan(50);
});

test('languages go by code, tag or name', () => {
  const given = ['FR', 'fra', 'ger', 'en-GB', 'pt_BR', 'zh-Hant', 'nb', 'tgl', 'Spanish', 'Deutsch', 'Auto'];
  expect(given.map(resolveLanguage).join(' ')).toBe('fr fr de en pt zh no tl es de auto');
  for (const name of ['Elvish', 'xx', '']) expect(() => resolveLanguage(name)).toThrow(/no language.*de, el, en/);
});
