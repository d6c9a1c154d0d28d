import { InputError } from '../../pipeline/core/errors.js';

/** As `engines` in package.json, which npm only warns about. */
export function checkNodeVersion(version = process.versions.node): void {
  const [major, minor] = version.split('.').map(Number);
  if (major === 20 ? minor >= 19 : major === 22 ? minor >= 12 : major > 22) return;
  throw new InputError(`topictree needs Node 20.19+, 22.12+ or 24, and this is ${version}. Install Node 24.`);
}
