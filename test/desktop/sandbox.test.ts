import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeFiles } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { ROOT, serving } from '../support/tools.ts';

/** How Chromium ends where user namespaces are forbidden, or are granted without their rights. */
const LAST_WORDS = [
  '[7:FATAL:setuid_sandbox_host.cc(163)] The SUID sandbox helper binary was found, but is not configured correctly.',
  '[7:FATAL:sandbox/linux/services/credentials.cc:135] Check failed: . : Permission denied (13)',
  '[7:FATAL:zygote_host_impl_linux.cc(126)] No usable sandbox!',
];

describe.skipIf(process.platform !== 'linux').each(LAST_WORDS)('after "%s"', (words) => {
  const folder = scratch();
  const script = `#!/bin/sh\necho '${words}' >&2\nexit 133\n`;
  for (const path of writeFiles(folder, { electron: script, ambit: script }))
    chmodSync(path, 0o755);
  const helper = `'${folder}/chrome-sandbox'`;
  const advice = new RegExp(
    `sandbox, as Ubuntu 24.04[^]*run: sudo chown root ${helper} && sudo chmod 4755 ${helper}`,
  );

  test('the command gives the cause and the remedy, and serves', async () => {
    const server = await serving([], {
      DISPLAY: ':77',
      ELECTRON_OVERRIDE_DIST_PATH: folder,
      AMBIT_HOME: scratch(),
    });
    expect((await server.stop()).stderr).toMatch(advice);
  });

  test('so does the starter of the packaged app', () => {
    const starter = join(folder, 'start-ambit');
    copyFileSync(join(ROOT, 'src-main/desktop/start-ambit'), starter);
    // No window is to open, should zenity be installed.
    const env = { PATH: '/usr/bin:/bin' };
    expect(spawnSync(starter, { encoding: 'utf8', env })).toMatchObject({
      status: 133,
      stderr: expect.stringMatching(advice),
    });
  });
});
