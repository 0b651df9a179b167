import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { App, type LaunchOptions } from './app';

export { expect };

/** `launch` starts the real app, and closes it after the test. An error that its page throws fails the test. */
export const test = base.extend<{ launch: (options?: LaunchOptions) => Promise<App> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  async launch({}, use) {
    const apps: App[] = [];
    await use(async (options) => {
      apps.push(await App.launch(options));
      return apps[apps.length - 1];
    });
    for (const app of apps) await app.close().catch(() => undefined);
    expect(apps.flatMap(({ errors }) => errors)).toEqual([]);
  },
});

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
