import { existsSync } from 'node:fs';
import { cell, fillIn, openTable } from '../e2e/editor-steps.ts';
import { launchChromium } from '../e2e/harness/browser-driver.ts';
import buildFirst from '../e2e/harness/build-first.ts';
import { chromiumBinary } from '../e2e/harness/hosts.ts';
import { WorkbenchApp } from '../e2e/harness/workbench-app.ts';
import { goTo, verdict } from '../e2e/workbench-steps.ts';
import { circuitPath } from '../opendss/reference.ts';
import { randomDraft } from '../random-network.ts';
import { median } from './benchmark.ts';

const orders = [5, 7, 11, 13, 17, 19, 23, 25];
const warmUpRounds = 2;
const rounds = 7;

/**
 * Runs in the page: from the key press to the first frame that shows the new key figures. The charts and tables
 * below them are drawn after that, so pauses are watched for a second longer.
 */
function timeStep(redo) {
  const figures = document.querySelector('[data-testid=result] dl');
  return new Promise((resolve) => {
    const started = performance.now();
    let lastTick = started;
    let longestPause = 0;
    const ticking = setInterval(() => {
      longestPause = Math.max(longestPause, performance.now() - lastTick);
      lastTick = performance.now();
    }, 4);
    const finish = () => {
      const milliseconds = performance.now() - started;
      setTimeout(() => {
        clearInterval(ticking);
        resolve({ milliseconds, longestPause: Math.max(longestPause, performance.now() - lastTick) });
      }, 1000);
    };
    const watcher = new MutationObserver(() => {
      watcher.disconnect();
      requestAnimationFrame(() => setTimeout(finish));
    });
    watcher.observe(figures, { subtree: true, characterData: true, childList: true });
    const onMac = navigator.userAgent.includes('Mac');
    window.dispatchEvent(
      new KeyboardEvent('keydown', { key: 'z', ctrlKey: !onMac, metaKey: onMac, shiftKey: redo }),
    );
  });
}

/** Changes a load, then undoes and redoes that edit with Results in view. Each step is saved, solved and drawn. */
async function measure(app, buses) {
  const page = await app.startWith(randomDraft(1, { buses, orders }));
  await verdict(page).waitFor();
  await cell(await openTable(page, 'Loads'), 0, 0).click();
  await fillIn(page, { 'Active power (kW)': 900 });
  await goTo(page, 'results');
  // On a machine so slow that the result no longer follows by itself, this presses "Run again".
  await page.evaluate(() =>
    setInterval(() => document.querySelector('[data-testid=stale] button')?.click(), 20),
  );
  await page.locator('[data-testid=result]:not(.outdated)').waitFor();
  const steps = [];
  for (let round = 0; round < warmUpRounds + rounds; round++) {
    steps.push(await page.evaluate(timeStep, round % 2 === 1));
  }
  const middle = (key) => median(steps.slice(warmUpRounds).map((step) => step[key]));
  return { milliseconds: middle('milliseconds'), longestPause: middle('longestPause') };
}

/** The 8500-node feeder is too large to follow edits. What counts there is how long its result holds the window. */
async function measureLargest(app) {
  const name = "The window's longest pause on showing the 8500-node result";
  if (!existsSync(circuitPath('ieee8500'))) return { name, skipped: '../shared/reference is absent' };
  const page = await app.start({ file: circuitPath('ieee8500') });
  await verdict(page).waitFor({ timeout: 120_000 });
  await page.waitForTimeout(3000);
  const value = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const longest = (tasks) => resolve(Math.max(...tasks.getEntries().map(({ duration }) => duration)));
        new PerformanceObserver(longest).observe({ type: 'longtask', buffered: true });
        setTimeout(() => resolve(0), 1000);
      }),
  );
  return {
    name,
    value,
    unit: 'ms',
    detail: "with the test driver's copy of the message, which a user's window does not make",
  };
}

export default async function editToResult() {
  if (!chromiumBinary()) return [{ name: 'Edit to result', skipped: 'Chromium is not installed' }];
  buildFirst();
  const browser = await launchChromium();
  const app = new WorkbenchApp(browser);
  const line = (size, { milliseconds, longestPause }) => ({
    name: `Edit to result on screen, ${size} buses`,
    value: milliseconds,
    unit: 'ms',
    detail: `${orders.length} orders; the window's longest pause ${Math.round(longestPause)} ms`,
  });
  try {
    const small = await measure(app, 100);
    const large = await measure(app, 2000);
    return [
      line('100', small),
      line('2,000', large),
      {
        name: 'Twenty times the buses',
        value: large.milliseconds / small.milliseconds,
        unit: '× the time',
        atMost: 20,
      },
      await measureLargest(app),
    ];
  } finally {
    await app.dispose();
    await browser.close();
  }
}
