import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../pipeline/core/errors.js';
import { createAnalyser } from '../../../pipeline/text/analyser.js';
import { MARKS } from '../../../pipeline/text/clean/marks.js';
import { Lexicon } from '../../../pipeline/text/lexicon.js';
import { resolveTextOptions } from '../../../pipeline/text/options.js';
import { TEXT_RULES } from '../../../pipeline/text/rules.js';
import { checkSize } from '../../../pipeline/text/size-limit.js';
import { withCapitalNames, withSignedNames } from '../../../pipeline/text/stand-ins.js';
import { TermIndex } from '../../../pipeline/text/term-index.js';
import { WORD_FILTERS } from '../../../pipeline/text/terms.js';
import { createTokeniser } from '../../../pipeline/text/tokeniser.js';
import { splitWords } from '../../../pipeline/text/words.js';

function reader(lexicon = new Lexicon()) {
  const words = [];
  return (text) => {
    lexicon.scan(text);
    for (const word of lexicon.takeNewWords().split('\n').slice(0, -1)) words.push(word);
    return Array.from(lexicon.takeFound(), (number) => words[number]);
  };
}

test('finds the words of splitWords in any text', () => {
  const pieces = [..."aAzZ09/:@[`{'’ \n\0\x7f.-_éÉßİ中文ก²ﬁ™𝒜😀\u00ad\u00a0\ud800", 'sixteen0letters1', 'The'];
  const unit = fc.constantFrom(...pieces);
  const wordsIn = reader();
  const agrees = (text) => void expect(wordsIn(text)).toEqual(splitWords(text));
  fc.assert(fc.property(fc.string({ unit, maxLength: 200, size: 'max' }), agrees), { seed: 1, numRuns: 1000 });
});

test('tells apart words of any length that differ in their last letter', () => {
  const words = Array.from({ length: 120 }, (_, length) => ['a', 'b', 'é'].map((end) => 'a'.repeat(length) + end));
  const twice = [...words.flat(), ...words.flat()];
  expect(reader()(twice.join(' '))).toEqual(twice);
});

test('keeps its numbers while it grows, also in the middle of a text', () => {
  const words = Array.from({ length: 60_000 }, (_, number) => (number % 3 ? 'w' : 'é') + number.toString(36));
  const lexicon = new Lexicon();
  lexicon.scan(words.join(' '));
  lexicon.scan(words.join(',').toUpperCase());
  expect([...lexicon.takeFound()]).toEqual([...words.keys(), ...words.keys()]);
  expect(lexicon.takeNewWords()).toBe(`${words.join('\n')}\n`);
  expect(lexicon.numberOf(words[59_997])).toBe(59_997);
});

test("numbers another lexicon's words as its own", () => {
  const [first, second] = [new Lexicon(), new Lexicon()];
  first.scan("Café don't tea");
  expect(second.numberOf('tea')).toBe(0);
  expect([...second.numbersOf(first.takeNewWords())]).toEqual([1, 2, 0]);
});

test("the kernel's short cuts give the terms that the analyser gives", () => {
  const pieces = `\n \n \r \u2028 \t [ ] ( ) < > # . . / @ - don't $ \\ \\' { } & ++ 7 42 st n a A e é x www. WWW. http:// .com .io none N/A n.a nil
    null NaN untitled undefined unavailable deleted removed blank empty abstract not available applicable no text title © Ⓒ ⓒ (c) 2020
    Copyright COPYRIGHT All rights Rights reserved C R IT the de het running tides deadbeef &amp; <p> <!-- --> aB3aB3aB3aB3aB3aB3aB3aB3aB3aB3`;
  const unit = fc.constantFrom(...pieces.split(/ +/), ...' '.repeat(30));
  const blob = 'aB3'.repeat(20);
  const whole = ['No abstract available.', '[deleted]', 'not applicable', 'All Rights Reserved', blob, 'a.ly/bc'];
  const texts = [
    ...fc.sample(fc.string({ unit, maxLength: 14, size: 'max' }), { numRuns: 12_000, seed: 1 }),
    ...whole.flatMap((line) => Array.from({ length: 17 }, (_, shift) => `tide${' '.repeat(shift)}\n${line}\nmoon`)),
  ];
  const analysis = {
    rules: TEXT_RULES,
    options: resolveTextOptions({ keepNonAnswers: true }),
    boilerplate: { passages: [], copyright: true },
    languages: ['en', 'nl'],
    rareLanguages: [],
    phrases: [],
  };
  const [analyser, index] = [createAnalyser(analysis), new TermIndex(analysis)];
  const tokens = createTokeniser(analysis, 0)(texts);
  index.read(tokens);
  const termOf = (reading) =>
    WORD_FILTERS[reading] ?? { key: index.keys[index.terms[reading]], form: index.forms[reading] };
  const differs = (text, at) => {
    const cleaned = analyser.clean(text);
    const found = Array.from(tokens.words.subarray(tokens.starts[at], tokens.starts[at + 1]), termOf);
    return JSON.stringify(found) !== JSON.stringify(analyser.termsOf(cleaned, analyser.languageOf(cleaned)));
  };
  expect(texts.filter(differs)).toEqual([]);
});

test('the kernel overlooks no name, whatever stands beside it', () => {
  const lexicon = new Lexicon();
  const neighbours = ['', ...Array.from({ length: 95 }, (_, at) => String.fromCharCode(32 + at)), ...'\n’é'];
  const texts = ['R', 'C', 'IT', '++', '#'].flatMap((name) =>
    neighbours.flatMap((near) =>
      ['', 'a', ' '].flatMap((far) => [far + near + name, name + near + far, `c${name}${near}${far}`]),
    ),
  );
  const named = texts.filter((text) => withCapitalNames(withSignedNames(text)) !== text);
  expect(named).toContain("R' ");
  expect(named.filter((text) => !(lexicon.survey(text) & MARKS.name))).toEqual([]);
});

test('a corpus too large to fit is refused part of the way through, with its size and the cure', () => {
  expect(() => checkSize({ documents: 1e6, entries: 9e7 }, 1e6)).not.toThrow();
  const tooLarge = () => checkSize({ documents: 5e6, entries: 4.5e8 }, 2e7);
  expect(tooLarge).toThrow(InputError);
  expect(tooLarge).toThrow(/20,000,000 documents would take about 13\.4 GB.* sample of up to 4,000,000 documents/);
});
