import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutPassages } from '../../../pipeline/read/passages.js';

test('passages end with a paragraph where one is near, else with a sentence', () => {
  const paragraph = `${'The tide came in. '.repeat(15)}\n\n`;
  expect(cutPassages(paragraph.repeat(4), 50)).toEqual(Array(4).fill(paragraph));
  for (const passage of cutPassages('The tide came in. '.repeat(100), 50)) expect(passage).toMatch(/^The.*in\. $/);
});

test('any text is cut into bounded passages that add up to it', () => {
  const unit = fc.constantFrom('word', ' ', '. ', '\n', '\n\n', '茶', '。', '😀');
  const addsUp = (text) => {
    const passages = cutPassages(text, 10);
    expect(passages.join('')).toBe(text);
    for (const passage of passages) expect(passage.length <= 91 && passage.isWellFormed()).toBe(true);
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 400, size: 'max' }), addsUp), { seed: 1 });
});
