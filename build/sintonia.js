#!/usr/bin/env node
// The `sintonia` command. It runs on any Node from 20, and moves to Node 24 if it has to.
import { spawn } from 'node:child_process';
import module from 'node:module';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';
import { ensureDependencies, isCheckout, suitableNode } from './dependencies.js';

function relaunch(node) {
  const command = [...process.execArgv, fileURLToPath(import.meta.url), ...process.argv.slice(2)];
  const child = spawn(node, command, { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}

async function run() {
  // Threads find the cache through the environment.
  const { directory } = module.enableCompileCache();
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  // If the launcher is killed, so is this process.
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel?.unref();
  // The bundle starts faster, but a checkout that was edited since it was built must run its source.
  const isBundled = !isCheckout || (await import('./fingerprint.js')).isCurrent('node');
  await import(isBundled ? '../dist/node/cli.js' : '../electron/cli/main.ts');
}

ensureDependencies();
const node = suitableNode();
if (node === process.execPath) await run();
else relaunch(node);
