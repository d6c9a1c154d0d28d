import { chromiumPath } from './chromium.js';

export default function checkTools() {
  if (chromiumPath) return;
  const message = 'No Chromium was found on PATH or in $CHROMIUM';
  if (process.env.CI) throw new Error(`${message}, and CI must run the browser tests.`);
  console.warn(`${message}, so the browser tests are skipped.`);
}
