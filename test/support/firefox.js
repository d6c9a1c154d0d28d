import { once } from 'node:events';
import { createServer } from 'node:net';
import { firefox } from 'playwright-core';
import { firstFound, onPath } from './find-program.js';

export const firefoxPath = firstFound(
  process.env.FIREFOX,
  ...onPath('firefox-esr', 'firefox', 'firefox.exe'),
  '/Applications/Firefox.app/Contents/MacOS/firefox',
);

/**
 * Starts an ordinary Firefox, driven through WebDriver BiDi. No one setting stops its own calls for updates and lists,
 * so it gets a proxy that hangs up. Pages on this machine never go through a proxy.
 *
 * playwright-core is held at 1.64: later ones send emulation.setMediaFeaturesOverride, which Firefox 157 still lacks.
 */
export async function launchFirefox(options) {
  const deadEnd = createServer((socket) => socket.destroy()).unref();
  await once(deadEnd.listen(0, '127.0.0.1'), 'listening');
  const { address, port } = deadEnd.address();
  const browser = await firefox.launch({
    channel: 'moz-firefox',
    executablePath: firefoxPath,
    firefoxUserPrefs: {
      'ui.prefersReducedMotion': 1,
      'network.proxy.type': 1,
      'network.proxy.http': address,
      'network.proxy.http_port': port,
      'network.proxy.ssl': address,
      'network.proxy.ssl_port': port,
      'network.proxy.allow_bypass': false,
      'network.proxy.failover_direct': false,
      'network.dns.disabled': true,
      'network.trr.mode': 5,
      'network.captive-portal-service.enabled': false,
      'dom.push.connection.enabled': false,
    },
    ...options,
  });
  return browser.on('disconnected', () => deadEnd.close());
}
