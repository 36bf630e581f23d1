/**
 * A benchmark is a file `<name>.bench.ts` whose default export is an async function returning a list of
 * `{ name, value, unit?, atMost?, atLeast?, detail? }`, or `{ name, skipped: reason }`. A target applies to a
 * ratio of two things measured in that one run. Each file runs in a process of its own, with `gc()` exposed.
 */

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median time of each piece of work, warm. They take turns, so a change in the machine's load hits all alike. */
export async function medianMilliseconds(works, { rounds = 7, warmUp = 2 } = {}) {
  const times = works.map(() => []);
  for (let round = -warmUp; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      const time = await milliseconds(work);
      if (round >= 0) times[index].push(time);
    }
  }
  return times.map(median);
}

/** Heap and typed-array bytes that are still in use. */
export function liveBytes() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
