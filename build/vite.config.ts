import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import vue from '@vitejs/plugin-vue';
import type { InlineConfig } from 'vite';

const root = join(import.meta.dirname, '..');

const shared = { configFile: false, logLevel: 'warn', publicDir: false } satisfies InlineConfig;

/** Nothing is minified: it all loads from the local disk, and builds in half the time. */
const output = {
  emptyOutDir: false,
  minify: false,
  reportCompressedSize: false,
  chunkSizeWarningLimit: Infinity,
};

export function rendererConfig(outDir: string): InlineConfig {
  return {
    ...shared,
    root: join(root, 'renderer'),
    // The browser host serves the page under a path that changes with each launch.
    base: './',
    plugins: [vue({ features: { optionsAPI: false } })],
    build: {
      ...output,
      outDir,
      target: 'es2023',
      license: { fileName: 'licenses.md' },
      modulePreload: { polyfill: false },
    },
  };
}

/** A sandboxed preload must be one CommonJS file; the bridge is a plain script that runs before the page's own. */
export function pageScriptConfig(name: 'preload' | 'browser-bridge', outDir: string): InlineConfig {
  const entry = join(root, 'electron', 'page', `${name}.ts`);
  const formats = [name === 'preload' ? ('cjs' as const) : ('iife' as const)];
  const lib = { entry, formats, name: 'bridge', fileName: () => `${name}.js` };
  return { ...shared, root, build: { ...output, outDir, lib, rolldownOptions: { external: ['electron'] } } };
}

const nodeEntries = {
  cli: 'electron/cli/main.ts',
  desktop: 'electron/desktop/main.ts',
  worker: 'electron/workers/worker.ts',
  helper: 'electron/workers/helper.ts',
  library: 'core/library.ts',
  'group-by': 'build/group-by.ts',
};

/** Every study loads these, and they load faster from one file than from their hundred. */
const inlined = ['zod', 'commander', 'jsonc-parser', 'fastest-levenshtein', 'pure-rand'];

export function nodeConfig(outDir: string): InlineConfig {
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const input = Object.fromEntries(
    Object.entries(nodeEntries).map(([name, path]) => [name, join(root, path)]),
  );
  return {
    ...shared,
    root,
    ssr: {
      external: [...Object.keys(dependencies).filter((name) => !inlined.includes(name)), 'electron'],
      noExternal: inlined,
      resolve: { mainFields: ['module', 'main'] },
    },
    build: {
      ...output,
      outDir,
      ssr: true,
      target: 'node20',
      license: { fileName: 'licenses.md' },
      rolldownOptions: {
        input,
        output: {
          chunkFileNames: '[name]-[hash].js',
          banner: ({ name }) => (name === 'library' ? "import './group-by.js';" : ''),
        },
      },
    },
  };
}
