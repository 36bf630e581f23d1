import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium } from '../e2e/harness/browser-driver.ts';
import buildFirst from '../e2e/harness/build-first.ts';
import { chromiumBinary } from '../e2e/harness/hosts.ts';
import { WorkbenchApp } from '../e2e/harness/workbench-app.ts';
import { launcher } from '../host-process.ts';
import { smallPlant } from '../small-plant.ts';
import { median, medianMilliseconds, milliseconds } from './benchmark.ts';

async function commandLine(file) {
  execFileSync(process.execPath, [join(launcher, '..', 'build.ts'), 'node'], { stdio: 'ignore' });
  const node =
    (...parameters) =>
    () =>
      execFileSync(process.execPath, parameters, { stdio: 'ignore' });
  const [bare, help, study] = await medianMilliseconds([
    node('-e', ''),
    node(launcher, '--help'),
    node(launcher, 'run', file, '--json'),
  ]);
  const against = (name, time, atMost) => ({
    name,
    value: time / bare,
    unit: "× Node's own start",
    atMost,
    detail: `${Math.round(time)} ms`,
  });
  return [against('sintonia --help', help, 6), against('sintonia run, two buses', study, 20)];
}

async function workbench(file) {
  if (!chromiumBinary()) return [{ name: 'Workbench start', skipped: 'Chromium is not installed' }];
  buildFirst();
  const browser = await launchChromium();
  const app = new WorkbenchApp(browser);
  const timeTo = async (words, options) => {
    const times = [];
    for (let round = 0; round < 5; round++) {
      times.push(
        await milliseconds(async () => (await app.start(options)).getByText(words).first().waitFor()),
      );
      await app.stop();
    }
    return median(times);
  };
  try {
    const detail = 'browser host, with Chromium already running';
    return [
      { name: 'Launch to the start screen', value: await timeTo('Industrial plant'), unit: 'ms', detail },
      {
        name: "Launch to a case's verdict",
        value: await timeTo('Does not comply', { file }),
        unit: 'ms',
        detail,
      },
    ];
  } finally {
    await app.dispose();
    await browser.close();
  }
}

export default async function startUp() {
  const folder = mkdtempSync(join(tmpdir(), 'sintonia-bench-'));
  const file = join(folder, 'plant.json');
  writeFileSync(file, JSON.stringify(smallPlant));
  try {
    return [...(await commandLine(file)), ...(await workbench(file))];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
