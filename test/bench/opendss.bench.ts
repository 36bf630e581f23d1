import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { harmonicVoltages } from '../../core/harmonics/flow.ts';
import { solveState } from '../../core/harmonics/state.ts';
import { buildNetwork } from '../../core/network/network.ts';
import { runScan } from '../../core/studies/scan/run.ts';
import { TOLERANCE_PU } from '../../core/three-phase/current-injection.ts';
import { NO_OPENDSS, openDssLocation, startOpenDss } from '../opendss/engine.ts';
import { circuitPath, importCase } from '../opendss/reference.ts';
import { medianMilliseconds } from './benchmark.ts';

const SCAN = { bus: '83', fromOrder: 1.1, toOrder: 51, step: 0.1 };
const SCAN_POINTS = 500;

const solveAll = (source) => harmonicVoltages(solveState(buildNetwork(source)));

async function race(name, atLeast, ours, theirs) {
  const [own, other] = await medianMilliseconds([ours, theirs], { rounds: 9, warmUp: 4 });
  const detail = `${own.toFixed(1)} ms against OpenDSS's ${other.toFixed(1)} ms; one thread each, tolerance ${TOLERANCE_PU} pu`;
  return { name: `${name}: times as fast as OpenDSS`, value: other / own, atLeast, detail };
}

async function racesOn(dss, scratch) {
  const [large, medium] = [circuitPath('ieee8500'), circuitPath('ieee123')];
  const load = (path) => {
    dss.load(path);
    dss.run(`set datapath="${scratch}" tolerance=${TOLERANCE_PU}`);
  };
  // Both start from their built circuit, with no voltages known. We keep every voltage; OpenDSS is not even asked to hand them over.
  const flowAndOrders = () => dss.run('set mode=snapshot', 'init', 'solve', 'solve mode=harmonics');
  const feeder = importCase(large);
  load(large);
  const network = buildNetwork(feeder);
  const warm = await race(
    '8500 nodes, load flow and six orders',
    1.5,
    () => harmonicVoltages(solveState(network)),
    flowAndOrders,
  );
  const rebuilt = await race(
    '8500 nodes, the same, building our network each time',
    1.5,
    () => solveAll(feeder),
    flowAndOrders,
  );
  // The script ends with its own load flow, at the same tolerance.
  const parsed = await race(
    '8500 nodes, the same with parsing',
    1,
    () => solveAll(importCase(large)),
    () => (load(large), dss.run('solve mode=harmonics')),
  );

  const scanned = importCase(medium);
  const orders = Array.from({ length: SCAN_POINTS }, (_, point) =>
    (SCAN.fromOrder + point * SCAN.step).toFixed(1),
  );
  load(medium);
  dss.run(
    `new spectrum.scan numharm=${SCAN_POINTS} harmonic=[${orders}] %mag=[${orders.map(() => 100)}] angle=[${orders.map(() => 0)}]`,
    'batchedit load..* spectrum=linear',
    `new isource.scan bus1=${SCAN.bus} amps=1 spectrum=scan`,
    `new monitor.scan element=isource.scan mode=0`,
  );
  const scan = await race('IEEE 123, scan of 500 points', 3, () => runScan(scanned, SCAN), flowAndOrders);
  return [warm, rebuilt, parsed, scan];
}

/** The most memory that the whole command holds, from reading the script to printing the result. */
function studyMegabytes() {
  const report = `process.on('exit', () => process.stderr.write('\\nrss ' + process.resourceUsage().maxRSS))`;
  const command = join(import.meta.dirname, '..', '..', 'build', 'sintonia.js');
  const args = [
    '--import',
    `data:text/javascript,${encodeURIComponent(report)}`,
    command,
    'run',
    circuitPath('ieee8500'),
    '--json',
  ];
  const { stderr } = spawnSync(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  return Math.max(...[...stderr.matchAll(/^rss (\d+)/gm)].map(([, kilobytes]) => Number(kilobytes))) / 1024;
}

export default async function () {
  if (!existsSync(circuitPath('ieee8500')))
    return [{ name: 'OpenDSS circuits', skipped: '../shared/reference is absent' }];
  const memory = {
    name: '8500 nodes, peak memory of the harmonic study',
    value: studyMegabytes(),
    unit: 'MB',
    atMost: 500,
  };
  if (!openDssLocation) return [memory, { name: 'Beside OpenDSS', skipped: NO_OPENDSS }];
  const scratch = mkdtempSync(join(tmpdir(), 'sintonia-opendss-'));
  try {
    return [memory, ...(await racesOn(startOpenDss(), scratch))];
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
