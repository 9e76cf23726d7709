import { expect } from '@playwright/test';
import { AmbitWindow } from '../e2e/harness/ambitWindow.ts';
import prepare from '../e2e/harness/environment.ts';
import { collectionOf, klebsiella, samplePatterns, sars, scannedCounts } from './data.ts';
import { median, report } from './measure.ts';

const percentile95 = (values) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * 0.95) - 1];

/** From a key going down to the end of the frame that shows its answer. */
async function keystroke(page, key) {
  await page.evaluate(() => {
    window.painted = new Promise((resolve) => {
      const view = document.querySelector('[role=tabpanel]');
      const afterKey = ({ timeStamp }) => {
        const observer = new MutationObserver(() => {
          if (view.ariaBusy === 'true' || !view.querySelector('[role=gridcell]')) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        });
        observer.observe(view, { attributes: true, childList: true, subtree: true });
      };
      addEventListener('keydown', afterKey, { once: true, capture: true });
    });
  });
  await page.keyboard.press(key);
  return page.evaluate(() => window.painted);
}

async function inWindow(collection, use) {
  const ambit = new AmbitWindow();
  try {
    await use(ambit, await ambit.start(collection));
  } finally {
    await ambit.dispose();
  }
}

async function typing(set, ambit, page) {
  const byLength = Array.from({ length: 20 }, () => []);
  for (const pattern of samplePatterns(set.texts, 10)) {
    await ambit.search('');
    for (const [i, key] of [...pattern].entries()) byLength[i].push(await keystroke(page, key));
    await expect(ambit.summary).toContainText(
      `${scannedCounts(set.texts, pattern).length} context`,
    );
  }
  for (const length of [1, 2, 3, 4])
    report(
      `Keystroke to painted table, median at letter ${length}`,
      median(byLength[length - 1]),
      'ms',
    );
  report(
    'Keystroke to painted table, median from letter 5 on',
    median(byLength.slice(4).flat()),
    'ms',
  );
  report(
    'Keystroke to painted table, 95th percentile of all 20 letters',
    percentile95(byLength.flat()),
    'ms',
    { most: 100 },
  );
}

async function underLoad(set, ambit, page) {
  await page.getByLabel('Pattern', { exact: true }).fill('A');
  const delays = [];
  while (!/\d ms$/.test((await ambit.summary.textContent()).trim()) && delays.length < 200) {
    const started = performance.now();
    await page.evaluate(() =>
      Promise.all([new Promise(requestAnimationFrame), window.ambit?.call('snapshot', {})]),
    );
    delays.push(performance.now() - started);
  }
  report(
    'Klebsiella, while A runs: a frame and a call, 95th percentile',
    percentile95(delays),
    'ms',
    { most: 100 },
  );
  const [pattern] = samplePatterns(set.texts, 1);
  await ambit.search(pattern);
  await expect(ambit.summary).toContainText(`${scannedCounts(set.texts, pattern).length} context`);
}

export async function interaction() {
  const done = await prepare();
  try {
    for (const [set, job] of [
      [sars(), typing],
      [klebsiella(), underLoad],
    ]) {
      if (set) await inWindow(collectionOf(set), (ambit, page) => job(set, ambit, page));
    }
  } finally {
    done();
  }
}
