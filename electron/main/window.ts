import { BrowserWindow, nativeTheme, screen, type MessagePortMain, type Rectangle } from 'electron';
import type { AppEvent } from '#shared/ipc/index';
import { CHANNELS } from '#shared/ipc/channels';
import { builtPath, resourcePath } from '../platform/paths';
import type { Log } from './log';
import type { SettingsFile } from './settings-file';
import { pageOrigin } from './trust';

/** Milliseconds. A page that crashes again this soon would do so for ever where it is, so it starts afresh. */
const CRASH_LOOP = 5000;

/** Milliseconds that the window gets to hand over its captures: more than any camera needs, should it have hung. */
const HAND_OVER_PATIENCE = 30_000;

/** The app's one window. */
export class AppWindow {
  readonly browser: BrowserWindow;
  /** Ends the wait of `handOver`. */
  handedOver?: () => void;

  constructor(
    private readonly settings: SettingsFile,
    private readonly log: Log,
  ) {
    const { bounds, maximized } = settings.current.window;
    this.browser = new BrowserWindow({
      ...(bounds && isOnScreen(bounds) ? bounds : { width: 1280, height: 820 }),
      minWidth: 900,
      minHeight: 600,
      title: 'Flatleaf',
      icon: resourcePath('icons', 'icon.png'),
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1d1c' : '#f4f4f1',
      webPreferences: {
        preload: builtPath('preload', 'index.cjs'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    if (maximized) this.browser.maximize();
    this.#rememberBounds();
    this.#reloadAfterCrash();
  }

  load(): void {
    this.browser
      .loadURL(`${pageOrigin}/index.html`)
      .catch((error: unknown) => this.log.error('loading the window', error));
  }

  send(event: AppEvent): void {
    if (this.#isAlive()) this.browser.webContents.send(CHANNELS.event, event);
  }

  sendPort(name: string, port: MessagePortMain): void {
    if (this.#isAlive()) this.browser.webContents.postMessage(CHANNELS.port, name, [port]);
  }

  /** Asks the page for what only it holds, such as a picture that is still being encoded. */
  async handOver(): Promise<void> {
    if (!this.#isAlive() || this.browser.webContents.isLoading()) return;
    await new Promise<void>((resolve) => {
      this.handedOver = resolve;
      setTimeout(resolve, HAND_OVER_PATIENCE);
      this.send({ kind: 'closing' });
    });
  }

  raise(): void {
    if (this.browser.isMinimized()) this.browser.restore();
    this.browser.focus();
  }

  #isAlive(): boolean {
    return !this.browser.isDestroyed() && !this.browser.webContents.isCrashed();
  }

  #rememberBounds(): void {
    const remember = (): void =>
      this.settings.change({
        window: { bounds: this.browser.getNormalBounds(), maximized: this.browser.isMaximized() },
      });
    this.browser.on('resize', remember).on('move', remember).on('close', remember);
  }

  #reloadAfterCrash(): void {
    let lastCrash = -Infinity;
    this.browser.webContents.on('render-process-gone', (_, { reason }) => {
      this.log.note(`the window's process ended: ${reason}`);
      if (reason === 'clean-exit') return;
      if (performance.now() - lastCrash < CRASH_LOOP) this.settings.change({ view: { screen: 'library' } });
      lastCrash = performance.now();
      // Chromium is still tearing the old page down inside this event.
      setTimeout(() => !this.browser.isDestroyed() && this.load());
    });
  }
}

/** The display that the window was last on may be gone. */
function isOnScreen(bounds: Rectangle): boolean {
  const { x, y, width, height } = screen.getDisplayMatching(bounds).workArea;
  return bounds.x < x + width && bounds.x + bounds.width > x && bounds.y < y + height && bounds.y + bounds.height > y;
}
