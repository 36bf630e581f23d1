import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';

const [first, ...rest] = process.argv.slice(2);

function line({ name, value, unit = '', atMost, atLeast, detail, skipped }) {
  if (skipped) return `  skipped  ${name}: ${skipped}`;
  const target =
    atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : '';
  const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  if (!met) process.exitCode = 1;
  const figure = `${Number(value.toPrecision(4))} ${unit}`.trim();
  const remarks = [target, detail].filter(Boolean).join('; ');
  return `  ${(met ? (target ? 'met' : '') : 'MISSED').padEnd(7)}  ${name}: ${figure}${remarks && ` (${remarks})`}`;
}

if (first === '--file') {
  const { default: benchmark } = await import(`./${rest[0]}`);
  for (const measurement of await benchmark()) console.log(line(measurement));
} else {
  const wanted = first === undefined ? [''] : [first, ...rest];
  const files = readdirSync(import.meta.dirname).filter(
    (file) => file.endsWith('.bench.ts') && wanted.some((name) => file.includes(name)),
  );
  console.log(`Node ${process.versions.node}, ${availableParallelism()} × ${cpus()[0].model}`);
  if (files.length === 0) process.exitCode = 2;
  for (const file of files) {
    console.log(file.replace('.bench.ts', ''));
    const { status } = spawnSync(process.execPath, ['--expose-gc', import.meta.filename, '--file', file], {
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
}
