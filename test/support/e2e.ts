import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import type { Settings } from '#shared/app/settings';
import { App, type LaunchOptions } from './app';
import { tempFolder } from './folders';

export { expect };

interface Fixtures {
  /** Starts the real app, and closes it after the test. An error that its page throws fails the test. */
  launch: (options?: LaunchOptions) => Promise<App>;
  /** Whether a new library reads its pages in the background. That is slow, so tests with no use for it turn it off. */
  readsText: boolean;
}

export const test = base.extend<Fixtures>({
  readsText: [true, { option: true }],
  async launch({ readsText }, use) {
    const apps: App[] = [];
    await use(async (options) => {
      const dataDir = options?.dataDir ?? (readsText ? undefined : folderWithSettings({ readText: false }));
      apps.push(await App.launch({ ...options, dataDir }));
      return apps[apps.length - 1];
    });
    for (const app of apps) await app.close().catch(() => undefined);
    expect(apps.flatMap(({ errors }) => errors)).toEqual([]);
  },
});

function folderWithSettings(settings: Partial<Settings>) {
  const folder = tempFolder();
  writeFileSync(join(folder, 'settings.json'), JSON.stringify(settings));
  return folder;
}

/** Runs axe on the screen in both themes. With `SCREENSHOTS` set to a folder, it leaves a picture of each there. */
export async function expectAccessible(app: App, name: string) {
  for (const theme of ['dark', 'light'] as const) {
    await app.setTheme(theme);
    if (process.env.SCREENSHOTS) await app.page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${theme}.png` });
    // Axe's usual mode opens a second page, which the app forbids.
    const { violations } = await new AxeBuilder({ page: app.page }).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    const found = serious.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
    expect.soft(found, `${name}, ${theme}`).toEqual([]);
  }
}
