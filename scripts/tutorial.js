// `npm run tutorial`: rewrites the outputs that the README and the tutorial show, and retakes the tutorial's pictures.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PAGES, replay, ROOT, withoutTimings } from '../test/docs/replay.js';
import { launchChromium } from '../test/support/chromium.js';
import { scratch } from '../test/support/scratch.js';

const cleanUps = [];

/** Gives the folder with the files that the page's commands wrote. */
async function rewrite(file, whileServing = () => {}) {
  const place = scratch((remove) => cleanUps.push(remove));
  const shown = readFileSync(file, 'utf8');
  const printed = await replay(shown, place, whileServing);
  if (withoutTimings(printed) !== withoutTimings(shown)) {
    writeFileSync(file, printed);
    console.log(`${file} has changed. Check that its words still fit the outputs.`);
  }
  return place;
}

async function photograph(page, name) {
  await page.mouse.move(0, 0);
  await page.waitForFunction(() => !document.querySelector('.skeleton, [aria-busy=true]'));
  await page.screenshot({ path: join(ROOT, 'docs/pictures', name) });
}

async function browse(page, url) {
  await page.goto(url);
  await page.getByRole('link', { name: 'run-1' }).click();
  await page.getByRole('treeitem', { name: /^app\s*\d/ }).click();
  await page.locator('.cards > li').first().waitFor();
  await photograph(page, 'tree.png');

  await page.getByRole('treeitem', { name: 'All documents' }).click();
  await page.getByRole('searchbox').fill('expensive OR cheaper');
  await page.locator('mark.match').first().waitFor();
  await photograph(page, 'search.png');
}

const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
  await rewrite(PAGES.readme);
  const { path } = await rewrite(PAGES.tutorial, (url) => browse(page, url));
  await page.goto(pathToFileURL(path('report.html')).href);
  await page.locator('.summary').waitFor();
  await photograph(page, 'report.png');
} finally {
  await browser.close();
  for (const cleanUp of cleanUps) cleanUp();
}
