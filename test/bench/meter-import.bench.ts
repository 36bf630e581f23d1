import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateRawSync, constants } from 'node:zlib';
import { createClient } from '../../core/api/client.ts';
import { Session } from '../../electron/session/session.ts';
import { Workbench } from '../../electron/session/workbench.ts';
import { WorkerPool } from '../../electron/workers/pool.ts';
import { recordKinds } from '../../projects/meters/pqdif/tags.ts';
import { UserData } from '../../projects/store/user-data.ts';
import { exportLines } from '../unit/meters/export-writer.ts';
import { pqdifFile } from '../unit/meters/pqdif-writer.ts';
import { median, milliseconds } from './benchmark.ts';

const ROWS = 110_000;
const harmonics = Array.from({ length: 49 }, (_, index) => ({ order: index + 2, percent: 4 / (index + 2) }));

/** Orders 2 to 50 of three voltages and three currents, every 10 s. */
export function writeExport(path, rows) {
  let batch = [];
  for (const line of exportLines({
    voltage: { fundamental: 230, harmonics },
    current: { fundamental: 400, harmonics },
    rows,
    seconds: 10,
  })) {
    if (batch.push(`${line}\r\n`) < 50) continue;
    appendFileSync(path, batch.join(''));
    batch = [];
  }
  appendFileSync(path, batch.join(''));
}

/** In a process of its own, since making the text takes more memory than importing it. */
function writtenApart(path, rows) {
  const script = `(await import(${JSON.stringify(import.meta.url)})).writeExport(process.argv[1], ${rows})`;
  execFileSync(process.execPath, ['--input-type=module', '-e', script, path]);
  return path;
}

/** A record that would inflate to 10 GB: one block of zeros, over and over. */
function endlessPqdif() {
  const block = deflateRawSync(Buffer.alloc(1e6), { finishFlush: constants.Z_FULL_FLUSH });
  return pqdifFile(
    [[recordKinds.observation, Buffer.concat([Buffer.of(0x78, 0x9c), ...Array(10_000).fill(block)])]],
    true,
  );
}

/** The window's own path: the API, a worker, the analysis and the project's file. */
function openWindow(folder) {
  const pool = new WorkerPool();
  let deliver;
  const session = new Session(new Workbench(new UserData(join(folder, 'data'), 'en'), pool), {
    host: 'browser',
    send: (message) => deliver(message),
  });
  const api = createClient({
    send: (message) => session.dispatcher.receive(message),
    listen: (receive) => (deliver = receive),
  });
  const importFile = (path, onProgress = () => {}) =>
    api.start(
      'measurement/import',
      {
        file: session.files.grant(path).handle,
        name: 'Bench',
        options: {},
        settings: { standard: 'ieee-519-2022', shortCircuitAmps: 20_000 },
      },
      onProgress,
    ).done;
  return { api, importFile, close: () => (session.end(), pool.close()) };
}

async function refusalMilliseconds(importFile, path) {
  let refused = false;
  const time = await milliseconds(() =>
    importFile(path).catch((error) => (refused = error.kind === 'input')),
  );
  return refused ? time : Infinity;
}

export default async function () {
  const folder = mkdtempSync(join(tmpdir(), 'sintonia-bench-'));
  const { api, importFile, close } = openWindow(folder);
  try {
    const [small, large] = [ROWS / 10, ROWS].map((rows) => writtenApart(join(folder, `${rows}.csv`), rows));
    const megabytes = statSync(large).size / 1e6;
    await api.call('project/create', {});
    await importFile(small);
    let reports = 0;
    const largeTime = await milliseconds(() => importFile(large, () => reports++));
    const peakMegabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
    const smallTimes = [];
    for (let round = 0; round < 3; round++) smallTimes.push(await milliseconds(() => importFile(small)));
    truncateSync(large, statSync(large).size - 700);
    writeFileSync(join(folder, 'endless.pqd'), endlessPqdif());
    const refusal = async (name, path) => {
      const time = await refusalMilliseconds(importFile, path);
      return {
        name: `refusing ${name} ÷ importing 200 MB`,
        value: time / largeTime,
        atMost: 0.2,
        detail: `${Math.round(time)} ms`,
      };
    };
    return [
      {
        name: 'size of the export',
        value: megabytes,
        unit: 'MB',
        atLeast: 200,
        detail: `imported in ${(largeTime / 1000).toFixed(1)} s`,
      },
      { name: 'peak memory of the whole process', value: peakMegabytes, unit: 'MB', atMost: 500 },
      { name: 'reports of progress', value: reports, atLeast: 10 },
      { name: 'time for ten times the rows', value: largeTime / median(smallTimes), unit: '×', atMost: 12 },
      await refusal('that export cut short', large),
      await refusal('a PQDIF record of 10 GB', join(folder, 'endless.pqd')),
    ];
  } finally {
    await close();
    rmSync(folder, { recursive: true, force: true });
  }
}
