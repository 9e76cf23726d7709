import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { expect } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { accessSync, constants, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from '../e2e/harness/fixtures.ts';
import { mainJob } from '../e2e/harness/mainJob.ts';
import { DATA, hasData, ROOT } from '../support/tools.ts';

const OFF = '0'.charCodeAt(0);

test.use({ host: 'desktop' });

test('the Linux folder target has its fuses set, and does the main job', async ({ ambit }) => {
  test.skip(process.platform !== 'linux' || !hasData, 'This needs Linux and ../shared/data.');
  const electron = dirname(process.env.AMBIT_TEST_ELECTRON!);
  const settings = {
    electronDist: electron,
    electronVersion: readFileSync(join(electron, 'version'), 'utf8').trim(),
    'directories.output': ambit.folder,
  };
  const flags = Object.entries(settings).map(([name, value]) => `-c.${name}=${value}`);
  execFileSync(join(ROOT, 'node_modules/.bin/electron-builder'), ['--linux', 'dir', ...flags], {
    cwd: ROOT,
    stdio: 'pipe',
  });
  ambit.packaged = join(ambit.folder, 'linux-unpacked/ambit');

  const wire = await getCurrentFuseWire(ambit.packaged);
  const {
    RunAsNode,
    EnableNodeOptionsEnvironmentVariable,
    EnableNodeCliInspectArguments,
    OnlyLoadAppFromAsar,
  } = FuseV1Options;
  expect(
    [
      RunAsNode,
      EnableNodeOptionsEnvironmentVariable,
      EnableNodeCliInspectArguments,
      OnlyLoadAppFromAsar,
    ].map((fuse) => wire[fuse] === OFF),
  ).toEqual([true, true, true, false]);
  expect(wire[FuseV1Options.EnableCookieEncryption]).toBe(OFF);
  accessSync(join(dirname(ambit.packaged), 'start-ambit'), constants.X_OK);
  // Playwright drives the main process through the inspector, so this copy gets it back.
  await flipFuses(ambit.packaged, {
    version: FuseVersion.V1,
    [EnableNodeCliInspectArguments]: true,
  });

  const files = ['genomes.fasta.xz', 'metadata.tsv'].map((name) => join(DATA, 'sars-cov-2', name));
  expect(await mainJob(ambit, files, 'GACCCCAAAATCAGCGAAAT')).toHaveLength(43);
  const pid = await ambit.app!.evaluate(({ app }) => app.isPackaged && process.pid);
  expect(readFileSync(`/proc/${pid}/maps`, 'utf8')).toMatch(/\.segment/);
  await ambit.button('Export').click();
  await ambit.dialog.getByRole('combobox', { name: 'Format' }).selectOption('xlsx');
  expect((await ambit.saved('Export…')).toString('latin1', 0, 2)).toBe('PK');
});
