import { join } from 'node:path';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import type { MessageBoxOptions } from 'electron';
import { sandboxSwitches } from '#electron/platform/display';
import { packageRoot } from '#electron/platform/paths';
import { ensureElectron } from '#electron/platform/setup/electron';
import type { CommandId } from '#shared/app/commands';
import { parseChanges } from '#shared/app/document-changes';
import type { Client } from '#shared/ipc/call';
import type { Calls } from '#shared/ipc/index';
import { unwrap } from '#shared/work/outcome';
import { tempFolder } from './folders';

export interface LaunchOptions {
  dataDir?: string;
  /** Files, the app's flags and Chromium's switches. */
  args?: string[];
  /** A packaged app, in place of the built one. */
  executable?: string;
  env?: Record<string, string>;
}

export const QUIET = ['--disable-background-networking', '--disable-component-update'];

export async function appCommand({ dataDir, args = [], executable }: LaunchOptions) {
  return {
    executablePath: executable ?? (await ensureElectron(console.error)).executable,
    args: [...(executable ? [] : [packageRoot]), ...sandboxSwitches(), ...QUIET, `--data-dir=${dataDir}`, ...args],
  };
}

/** The real app, driven as a person would drive it. */
export class App {
  /** Errors that the page has thrown. */
  readonly errors: string[] = [];

  /** The window's own IPC, to set a scene or to read what is stored. */
  readonly api = new Proxy({} as Client<Calls>, {
    get: (_, name: keyof Calls) => async (input: unknown) =>
      unwrap(await this.page.evaluate(([call, value]) => window.flatleaf.invoke(call, value), [name, input] as const)),
  });

  private constructor(
    readonly electron: ElectronApplication,
    readonly page: Page,
    readonly dataDir: string,
  ) {
    page.on('pageerror', (error) => error.name !== 'FlatleafError' && this.errors.push(error.stack ?? error.message));
  }

  static async launch({ dataDir = join(tempFolder(), 'data'), env, ...options }: LaunchOptions = {}) {
    const electron = await _electron.launch({
      ...(await appCommand({ dataDir, ...options })),
      env,
      colorScheme: null,
      timeout: 120_000,
    });
    const app = new App(electron, await electron.firstWindow({ timeout: 120_000 }), dataDir);
    app.page.setDefaultTimeout(60_000);
    await app.page.getByRole('main').waitFor();
    return app;
  }

  /** The cells of the page grid or strip. */
  get cells() {
    return this.page.getByRole('listbox', { name: 'Pages' }).getByRole('option');
  }

  /** Oldest first. */
  async documents() {
    const { changed } = parseChanges(await this.api.documentChanges(null));
    return changed.sort((a, b) => a.id - b.id);
  }

  /** Playwright now and then loses the answer of the main process, so an error counts as nothing yet. */
  copiedText() {
    return this.electron.evaluate(({ clipboard }) => clipboard.readText()).catch(() => '');
  }

  async openDocument(title: string) {
    await this.page
      .getByRole('navigation')
      .getByRole('button', { name: /^Library/ })
      .click();
    await this.page.getByRole('main').getByText(title, { exact: true }).click();
    await this.page.keyboard.press('Enter');
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Clicks an item of the native menu bar, once it is enabled. */
  menu(command: CommandId) {
    return this.electron.evaluate(async ({ Menu }, id) => {
      const item = Menu.getApplicationMenu()!.getMenuItemById(id)!;
      while (!item.enabled) await new Promise((resolve) => setTimeout(resolve, 50));
      item.click();
    }, command);
  }

  /** A native dialog cannot be driven, so its answer is set ahead. */
  willOpen(...filePaths: string[]) {
    return this.electron.evaluate(({ dialog }, answer) => void (dialog.showOpenDialog = async () => answer), {
      canceled: false,
      filePaths,
    });
  }

  willSave(filePath: string) {
    return this.electron.evaluate(({ dialog }, answer) => void (dialog.showSaveDialog = async () => answer), {
      canceled: false,
      filePath,
    });
  }

  /** The pages of the open document, once there are `count` and each has its recipe. */
  async settled(count: number) {
    for (const deadline = Date.now() + 120_000; ; await this.page.waitForTimeout(150)) {
      const { view } = await this.api.settings();
      const pages = 'documentId' in view ? await this.api.listPages(view.documentId) : [];
      if (pages.length === count && pages.every(({ pending }) => !pending)) return pages;
      if (Date.now() > deadline) throw new Error(`Waited for ${count} finished pages, and have ${pages.length}`);
    }
  }

  resize(width: number, height: number) {
    return this.electron.evaluate(({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setBounds(size), {
      width,
      height,
    });
  }

  setTheme(theme: 'light' | 'dark') {
    return this.page.emulateMedia({ colorScheme: theme, reducedMotion: 'reduce' });
  }

  /** Gives this answer whenever Flatleaf asks whether to quit, and prints the question. */
  willAnswer(button: 'Keep Flatleaf Open' | 'Quit Anyway') {
    return this.electron.evaluate(({ dialog }, label) => {
      dialog.showMessageBox = async (...args: unknown[]) => {
        const { detail, buttons = [] } = args.at(-1) as MessageBoxOptions;
        console.log(detail);
        return { response: buttons.indexOf(label), checkboxChecked: false };
      };
    }, button);
  }

  async close() {
    await this.willAnswer('Quit Anyway');
    await this.electron.close();
  }
}
