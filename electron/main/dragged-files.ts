import { existsSync } from 'node:fs';
import { sep } from 'node:path';
import { TemporaryFolder } from '../platform/temporary';

/**
 * The PDFs that are made to be dragged out of the window, each under a key for what it holds. A mail program may read
 * one long after the drop, so they stay until Flatleaf quits or something is erased.
 */
export class DraggedFiles implements Disposable {
  readonly #folders: TemporaryFolder[] = [];
  readonly #making = new Map<string, Promise<void>>();
  readonly #made = new Map<string, string>();

  /** `write` fills a fresh folder and gives the file's path. It does not run if there is such a file already. */
  async make(key: string, write: (folder: string) => Promise<string>): Promise<void> {
    if (this.find(key)) return;
    const making = this.#making.get(key) ?? this.#write(key, write).finally(() => this.#making.delete(key));
    this.#making.set(key, making);
    await making;
  }

  find(key: string): string | undefined {
    const path = this.#made.get(key);
    // A drop into a folder may have moved it.
    return path !== undefined && existsSync(path) ? path : undefined;
  }

  holds(path: string): boolean {
    return this.#folders.some((folder) => path.startsWith(folder.path + sep));
  }

  clear(): void {
    for (const folder of this.#folders.splice(0)) folder[Symbol.dispose]();
    this.#made.clear();
  }

  [Symbol.dispose](): void {
    this.clear();
  }

  async #write(key: string, write: (folder: string) => Promise<string>): Promise<void> {
    const folder = new TemporaryFolder('drag');
    this.#folders.push(folder);
    this.#made.set(key, await write(folder.path));
  }
}
