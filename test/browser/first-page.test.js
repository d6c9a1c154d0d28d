import { expect, onTestFinished, test } from 'vitest';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { commandLine } from '../support/cli.js';
import { asJsonLines, smallCorpus } from '../support/corpora.js';

test.skipIf(!chromiumPath)('a path opens as a tree, and a click on a topic shows its documents', async () => {
  const cli = commandLine();
  const url = await cli.serve(cli.write('small.jsonl', asJsonLines(smallCorpus())));
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  await page.locator('svg text', { hasText: /(comet|orbit|nebula|planet).*\(20\)/ }).click();
  await expect
    .poll(() => page.locator('summary').allTextContents())
    .toEqual(Array(20).fill(expect.stringMatching(/comet|orbit|nebula|planet/)));
});
