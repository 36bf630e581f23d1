import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { WorkerPool } from '../../../electron/workers/pool.ts';
import network from '../../../projects/examples/cases/estimation-14.json' with { type: 'json' };
import { faultCode } from '../../fault-code.ts';
import { smallPlant } from '../../small-plant.ts';

function poolOf(threads) {
  const pool = new WorkerPool({ threads });
  onTestFinished(() => pool.close());
  return pool;
}

/** The evolution strategy spreads its orders over the threads. */
const evolving = (generations) => ({
  draft: network,
  settings: { ...network.studies[0], method: 'evolution-strategy', evolution: { generations } },
});
const quick = { draft: smallPlant, settings: { kind: 'harmonics' } };

test('a spread study gives the same result on one thread and on two, cold or warm', async () => {
  const alone = await poolOf(1).run('study/preview', evolving(30));
  const pool = poolOf(2);
  for (let round = 0; round < 3; round++) expect(await pool.run('study/preview', evolving(30))).toBe(alone);
});

test('a long job is cancelled at once, and the pool carries on', async () => {
  const pool = poolOf(1);
  await pool.run('study/preview', quick);
  const signal = AbortSignal.timeout(300);
  const outcome = faultCode(pool.run('study/preview', evolving(20_000), { signal }));
  expect(pool.isIdle).toBe(false);
  expect(await outcome).toBe('cancelled');
  await expect.poll(() => pool.isIdle, { timeout: 10_000 }).toBe(true);
  expect(await faultCode(pool.run('study/preview', quick))).toBe('no fault');
});

test('a thread that dies fails its job with a message, and is replaced', async () => {
  const pool = poolOf(1);
  await pool.run('study/preview', quick);
  const outcome = faultCode(pool.run('study/preview', evolving(20_000)));
  await sleep(50);
  await pool.workers[0].terminate();
  expect(await outcome).toBe('worker-died');
  expect(await faultCode(pool.run('study/preview', quick))).toBe('no fault');
});
