import { defineConfig } from '@playwright/test';

export default defineConfig({
  globalSetup: './test/e2e/harness/environment.ts',
  testMatch: '*.spec.ts',
  // Windows share one display, and with it the focus.
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 60_000 },
  forbidOnly: true,
  reporter: [['list'], ['./test/support/noSkipsInCi.ts']],
  projects: [
    { name: 'interface', testDir: 'test/e2e' },
    { name: 'release', testDir: 'test/release', timeout: 900_000 },
  ],
});
