import { availableParallelism } from 'node:os';
import { WorkerPool } from '../../electron/workers/pool.ts';
import network from '../../projects/examples/cases/estimation-14.json' with { type: 'json' };
import { medianMilliseconds } from './benchmark.ts';

const name = 'A study spread over two threads, against one';

export default async function threads() {
  if (availableParallelism() < 2) return [{ name, skipped: 'there is one core' }];
  const settings = { ...network.studies[0], method: 'evolution-strategy', evolution: { generations: 300 } };
  const pools = [1, 2].map((count) => new WorkerPool({ threads: count }));
  const works = pools.map((pool) => () => pool.run('study/preview', { draft: network, settings }));
  const [one, two] = await medianMilliseconds(works, { rounds: 3, warmUp: 1 });
  await Promise.all(pools.map((pool) => pool.close()));
  const detail = `evolution strategy, ${Math.round(one)} ms against ${Math.round(two)} ms`;
  return [{ name, value: one / two, unit: '× as fast', atLeast: 1.4, detail }];
}
