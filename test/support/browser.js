import axe from 'axe-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.js';

/**
 * Starts a browser for a suite, and gives a way to open pages. A test fails on any console error, and on any request
 * that leaves the page's own origin, which is also blocked. `refusals` allows the errors that a 4xx answer logs.
 */
export function useBrowser(launch) {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  return async (url, { refusals = false, ...options } = {}) => {
    const context = await browser.newContext({
      viewport: { width: 1400, height: 900 },
      // Firefox cannot be told this for one context, and is started with it.
      ...(browser.browserType().name() === 'chromium' && { reducedMotion: 'reduce' }),
      ...options,
    });
    const page = await context.newPage();
    page.setDefaultTimeout(20_000);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' && !(refusals && /status of 4\d\d/.test(message.text())))
        faults.push(message.text());
    });
    await context.route(
      (asked) => asked.origin !== new URL(url).origin,
      (route) => {
        faults.push(`A request went to ${route.request().url()}`);
        return route.abort();
      },
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

export const useChromium = () => useBrowser(launchChromium);

/** What axe-core finds serious or critical, once the page has nothing left to load. */
export async function seriousFindings(page) {
  await expect.poll(() => page.locator('.skeleton, [aria-busy=true]').count()).toBe(0);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
}
