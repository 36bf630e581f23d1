import { defineConfig } from '@playwright/test';
import { availableHosts } from './test/e2e/harness/hosts.ts';

const hosts = availableHosts();

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/e2e/harness/build-first.ts',
  // The tests are skipped, with the reason, where there is neither.
  projects: (hosts.length > 0 ? hosts : ['browser']).map((name) => ({ name })),
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
