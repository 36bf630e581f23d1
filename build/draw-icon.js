// `node build/draw-icon.js` redraws build/icon.png from the workbench's mark. electron-builder makes the rest from it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { launchChromium } from '../test/e2e/harness/browser-driver.ts';

const sidePixels = 1024;
/** macOS expects this much clear space round an icon. */
const marginPixels = 100;

const mark = readFileSync(join(import.meta.dirname, '..', 'renderer', 'design', 'mark.svg'), 'utf8');
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: sidePixels, height: sidePixels } });
await page.setContent(`<body style="margin: ${marginPixels}px; display: grid">${mark}</body>`);
await page.screenshot({ path: join(import.meta.dirname, 'icon.png'), omitBackground: true });
await browser.close();
