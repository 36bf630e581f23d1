import { writeSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FaultError } from '../../../core/language/faults.ts';
import { seededRandom } from '../../../core/numeric/random.ts';

const seconds = Number(process.env.SINTONIA_FUZZ_SECONDS ?? 0);
const MOST_FAILURES = 20;

/**
 * Gives `attempt` a seeded generator, `rounds` times, or for as long as SINTONIA_FUZZ_SECONDS says. Refusing
 * with a fault is right; any other error fails the test and names its seed.
 */
export function fuzz(name, rounds, attempt) {
  test(name, { timeout: 120_000 + 1000 * seconds }, async () => {
    const end = performance.now() + 1000 * seconds;
    let [accepted, refused] = [0, 0];
    let slowest = { seed: 0, ms: 0 };
    // A long run goes on past a failure, so that it finds every kind; each is named once.
    const failures = new Map();
    for (let seed = 0; seed < rounds || performance.now() < end; seed++) {
      const start = performance.now();
      try {
        await attempt(seededRandom(seed));
        accepted++;
      } catch (error) {
        if (error instanceof FaultError) refused++;
        else if (!failures.has(error.message) && failures.size < MOST_FAILURES) {
          failures.set(error.message, `Seed ${seed}: ${error.stack}`);
          writeSync(process.stderr.fd, `${name}, seed ${seed}: ${error.message}\n`);
        }
      }
      const ms = Math.round(performance.now() - start);
      if (ms > slowest.ms) slowest = { seed, ms };
    }
    if (seconds > 0)
      console.log(
        `${name}: ${accepted} accepted, ${refused} refused, the slowest (seed ${slowest.seed}) in ${slowest.ms} ms`,
      );
    expect([...failures.values()]).toEqual([]);
    expect(Math.min(accepted, refused), 'the mutations must give both good and bad inputs').toBeGreaterThan(
      0,
    );
  });
}

/** Cuts, repeats and replaces a few stretches of a text, and plants some of `words` in it. */
export function mutateText(source, words, random) {
  let mutated = source;
  for (let changes = 1 + random.below(4); changes > 0; changes--) {
    const at = random.below(mutated.length);
    const end = at + random.below(random.below(2) ? 4 : 60);
    const word = words[random.below(words.length)];
    const middle = ['', word, word + mutated.slice(at, end), mutated.slice(at, end).repeat(2)][
      random.below(4)
    ];
    mutated = mutated.slice(0, at) + middle + (random.below(30) ? mutated.slice(end) : '');
  }
  return mutated;
}

/** Throws on a NaN or an infinity anywhere in plain data. */
export function assertFinite(data) {
  JSON.stringify(data, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
    return value;
  });
}
