import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { main as compile } from 'assemblyscript/asc';

const folder = new URL('../core/studies/passive/evaluation/kernel/', import.meta.url);
const BYTES_A_LINE = 24;

/** The plan evaluator's inner loops as WebAssembly. They keep nothing in memory, so all of it is the caller's. */
export async function compileKernel(): Promise<Uint8Array> {
  const entry = fileURLToPath(new URL('assembly/index.ts', folder));
  const options = '-O3 --converge --enable simd --runtime stub --importMemory --noExportMemory --noAssert';
  let binary: Uint8Array | undefined;
  const { error, stderr } = await compile([entry, '-o', 'kernel.wasm', ...options.split(' ')], {
    writeFile(_, contents) {
      if (contents instanceof Uint8Array) binary = contents;
    },
  });
  if (error || !binary) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  return binary;
}

function moduleText(binary: Uint8Array): string {
  const lines = Array.from({ length: Math.ceil(binary.length / BYTES_A_LINE) }, (_, line) =>
    binary.subarray(line * BYTES_A_LINE, (line + 1) * BYTES_A_LINE).join(','),
  );
  return [
    '// Written by `npm run kernel` from ./assembly.',
    '// prettier-ignore',
    'export const binary = new Uint8Array([',
    ...lines.map((line) => `  ${line},`),
    ']);\n',
  ].join('\n');
}

if (import.meta.main) writeFileSync(new URL('binary.ts', folder), moduleText(await compileKernel()));
