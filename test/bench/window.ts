import { median } from '#shared/maths/statistics';
import { App } from '../support/app';
import { tempFolder } from '../support/folders';
import type { Row } from './bench';

const START_UPS = 5;

/** From the start of the process to the first paint of its content. */
async function startUp(dataDir: string) {
  const start = Date.now();
  const app = await App.launch({ dataDir });
  const painted = await app.page.evaluate(
    () =>
      new Promise<number>((resolve) =>
        new PerformanceObserver((list) =>
          resolve(performance.timeOrigin + list.getEntries().at(-1)!.startTime),
        ).observe({ type: 'largest-contentful-paint', buffered: true }),
      ),
  );
  await app.close();
  return painted - start;
}

/** By turns with an empty library, since the machine's speed drifts. */
export async function compareStartUp(dataDir: string): Promise<Pick<Row, 'flatleaf' | 'beside'>> {
  const emptyDir = tempFolder();
  await startUp(emptyDir);
  const rounds = [];
  for (let round = 0; round < START_UPS; round++) rounds.push([await startUp(dataDir), await startUp(emptyDir)]);
  const [large, empty] = [0, 1].map((column) => median(rounds.map((times) => times[column])));
  return {
    flatleaf: `${Math.round(large)} ms, ${(large / empty).toFixed(2)} × empty`,
    beside: `empty library ${Math.round(empty)} ms; at most 1.3 ×`,
  };
}

/** Chromium reports only tasks of 50 ms or more. */
export async function longestTask({ page }: App, work: () => Promise<void>) {
  const watcher = await page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) => durations.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: 'longtask',
    });
    return durations;
  });
  await work();
  await page.waitForTimeout(500);
  const durations = await watcher.jsonValue();
  return durations.length > 0 ? `${Math.round(Math.max(...durations))} ms` : 'under 50 ms';
}
