import { chromiumPath } from './chromium.js';
import { firefoxPath } from './firefox.js';
import { hasRedis } from './has-redis.js';

export default function checkTools() {
  if (!chromiumPath) skip('No Chromium was found on PATH or in $CHROMIUM', 'the browser tests');
  if (!firefoxPath) skip('No Firefox was found on PATH or in $FIREFOX', 'the tests in Firefox');
  if (!hasRedis) skip('No redis-server was found on PATH', 'the tests of many machines');
}

function skip(cause, tests) {
  if (process.env.CI && process.platform === 'linux') throw new Error(`${cause}, and CI must run ${tests}.`);
  console.warn(`${cause}, so ${tests} are skipped.`);
}
