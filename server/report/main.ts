// Runs in an exported HTML file, before the page's own script.
import { answerer } from './answer.js';
import { COVER_TYPE, PART_TYPE, type Cover } from './contents.js';

const textsOf = (type: string) =>
  Array.from(document.querySelectorAll(`script[type="${type}"]`), ({ textContent }) => textContent);

const cover = JSON.parse(textsOf(COVER_TYPE)[0]) as Cover;
Object.assign(globalThis, { topictreeReport: { ...cover, answer: answerer(textsOf(PART_TYPE)) } });
