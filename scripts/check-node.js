// Ends the process on a Node that the build's tools do not run on. It must parse on any Node that has modules.
import { readFileSync } from 'node:fs';

const { engines } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
const [major, minor] = process.versions.node.split('.').map(Number);

const isSupported = engines.node.split(' || ').some((range) => {
  const [least, leastMinor] = range.match(/\d+/g).map(Number);
  return major === least ? minor >= leastMinor : major > least && range.startsWith('>=');
});
if (!isSupported) {
  console.error(`topictree needs Node 20.19+, 22.12+ or 24, and this is ${process.versions.node}. Install Node 24.`);
  process.exit(1);
}
