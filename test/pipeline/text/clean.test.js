import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withoutNoise } from '../../../pipeline/text/clean/clean.js';
import { withoutCopyright } from '../../../pipeline/text/clean/copyright.js';
import { seeded } from '../../support/corpora.js';

const squeezed = (text) => text.replace(/\s+/g, ' ').trim();
const cleaned = (text, dropQuotes = false) => squeezed(withoutNoise(text, { dropQuotes }));
const random = seeded(1);
const base64 = Buffer.from(Array.from({ length: 300 }, () => 256 * random())).toString('base64');

test.each([
  ['<p class="lead">Fish &amp; chips</p><p>Caf&eacute;&nbsp;cr&#232;me<br>now</p>', 'Fish & chips Café crème now'],
  ['&amp;lt;b&amp;gt;Bold&amp;lt;/b&amp;gt; claim', 'Bold claim'],
  ['<style>p { color: red }</style><!-- note -->H<sub>2</sub>O<script>track()</script>', 'H2O'],
  ['<jats:p>Use List&lt;String&gt;</jats:p>', 'Use List<String>'],
  ['See https://example.org/a?b=c, WWW.example.org or bit.ly/xyz or ann@example.org', 'See or or'],
  [`Open https://example.org/${base64}?track=yes now`, 'Open now'],
  ['A \\emph{fast} bound $\\mathcal{O}(\\log n)$ \\cite{knuth} by G\\"odel', 'A {fast} bound $ {O}( n)$ by Gödel'],
  [`Attached: ${base64} thanks`, 'Attached: thanks'],
  [`begin\nM${'AB@C.D+EF/'.repeat(6)}\nend`, 'begin end'],
  ['Tides\n[No abstract available]', 'Tides'],
  ['N/A\r\nnull\n[deleted]\nTides', 'Tides'],
])('%j loses what is not language', (text, left) => {
  expect(cleaned(text)).toBe(left);
});

test.each([
  'a < b and c > d',
  'if a <b and c> d',
  'List<String> and Map<K, V>',
  'How to centre a <div> with <script>',
  'AT&T, R&D and cut&copy',
  'C:\\Users\\reports costs $5 or $6',
  'A null pointer was deleted',
  'Deleted',
  'asp.net/mvc',
  'a-very-long-hyphenated-phrase-that-goes-on-and-on-for-more-than-sixty-characters',
])('%j is text', (text) => {
  expect(cleaned(text)).toBe(text);
});

test.each([
  'Agreed.\nOn Mon, 3 May 2021, Ann wrote:\n\n> Sails?\n>> Masts',
  'On Mon, 3 May 2021 at 10:00, Ann Lee\n<ann@example.org> wrote:\n> Sails?\nAgreed.',
  'Le 3 mai 2021, Anne a écrit :\n> Voiles ?\nAgreed.',
  'Agreed.\n-----Original Message-----\nSails?',
  'Agreed.\r\nFrom: Ann\r\nSent: Monday\r\nSails?',
])('the quoted part of %j goes only on request', (text) => {
  expect(cleaned(text, true)).toBe('Agreed.');
  expect(cleaned(text)).toMatch(/Sails|Voiles/);
});

test('prose about what someone wrote is not an attribution', () => {
  expect(cleaned('Darwin wrote:\nFinches vary.', true)).toBe('Darwin wrote: Finches vary.');
});

const ABSTRACT = 'Tides rise and fall twice a day along most of the coast, and harbours are built with that in mind.';

test.each([
  `${ABSTRACT} © 2021 Acme B.V.`,
  `${ABSTRACT} Copyright (c) 2019 by the authors. Licensee Acme, Basel.`,
  `${ABSTRACT} © The Author(s). All rights reserved.`,
  `© 2015 Acme Ltd. All rights reserved. ${ABSTRACT}`,
])('the notice in %j goes', (text) => {
  expect(squeezed(withoutCopyright(text))).toBe(ABSTRACT);
});

test('text about copyright stays', () => {
  const text = 'Copyright law changed. The Copyright Act has (a) terms, (b) fees and (c) 20 exceptions.';
  expect(withoutCopyright(text)).toBe(text);
});

const PIECES = [
  '<',
  '>',
  '</',
  '<p ',
  '=',
  '<!--',
  '<script>',
  '&',
  'amp;',
  '\\',
  '\\(',
  '$',
  '{',
  '@',
  '.',
  ' ',
  '\n',
  'a',
  '© 2020',
];

test('cleaning never fails or adds a letter', () => {
  const letters = (text) => text.replace(/[^a-z]/gi, '').length;
  const shrinks = (text) => letters(withoutCopyright(cleaned(text, true))) <= letters(text);
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...PIECES), size: 'medium' }), shrinks), {
    seed: 1,
    numRuns: 500,
  });
});

test.each(PIECES)('a long run of %j does not hang or hide the text before it', (piece) => {
  expect(withoutCopyright(cleaned(`Tides. ${piece.repeat(100_000)}`, true))).toMatch(/^Tides/);
});
