import { chromium } from 'playwright-core';
import { firstFound, onPath } from './find-program.js';

export const chromiumPath = firstFound(
  process.env.CHROMIUM,
  ...onPath('chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
);

export const launchChromium = (options) =>
  chromium.launch({ executablePath: chromiumPath, args: ['--disable-gpu', '--disable-quic'], ...options });
