import { copyFile, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { sniffFormat } from '#shared/files/formats';
import { explainWriting } from '../platform/staging';
import { TemporaryFolder } from '../platform/temporary';

/** No sweep removes a folder of this name. */
const KEPT_PREFIX = 'flatleaf-kept-';

export function sideName(number: number): string {
  return `scan-${String(number).padStart(3, '0')}`;
}

/** Holds a run's sides as files until they are exported. End it with `discard` or `keep`. */
export class Spool {
  readonly files: string[] = [];
  #temporary?: TemporaryFolder;
  #besideOutput?: string;

  constructor(private readonly outputFolder: string) {}

  /** A side that the temporary folder has no room for goes beside the output. */
  async add(bytes: Uint8Array): Promise<void> {
    const name = `${sideName(this.files.length + 1)}.${sniffFormat(bytes) ?? 'bin'}`;
    try {
      this.#temporary ??= new TemporaryFolder('scans');
      await this.#write(join(this.#temporary.path, name), bytes);
    } catch {
      await explainWriting(name, async () => this.#write(join(await this.#folderBesideOutput(), name), bytes));
    }
  }

  async discard(): Promise<void> {
    this.#temporary?.[Symbol.dispose]();
    if (this.#besideOutput) await rm(this.#besideOutput, { recursive: true, force: true });
  }

  /** Moves the sides out of the sweep's reach, beside the output if there is room. Gives the folders that hold them. */
  async keep(): Promise<string[]> {
    const temporary = this.#temporary?.path;
    const held = this.files.filter((file) => dirname(file) === temporary);
    try {
      const folder = await this.#folderBesideOutput();
      for (const file of held) await copyFile(file, join(folder, basename(file)));
      this.#temporary?.[Symbol.dispose]();
      return [folder];
    } catch {
      const spilled = held.length < this.files.length ? this.#besideOutput : undefined;
      if (this.#besideOutput && !spilled) await rm(this.#besideOutput, { recursive: true }).catch(() => undefined);
      return [temporary && (await renamedToKeep(temporary)), spilled].filter((folder) => folder !== undefined);
    }
  }

  async #folderBesideOutput(): Promise<string> {
    return (this.#besideOutput ??= await mkdtemp(join(this.outputFolder, KEPT_PREFIX)));
  }

  async #write(file: string, bytes: Uint8Array): Promise<void> {
    await writeFile(file, bytes).catch(async (error: unknown) => {
      await rm(file, { force: true });
      throw error;
    });
    this.files.push(file);
  }
}

/** A new name needs no room on a full disk. */
async function renamedToKeep(folder: string): Promise<string> {
  const kept = join(tmpdir(), basename(folder).replace('flatleaf-scans-', KEPT_PREFIX));
  return rename(folder, kept).then(
    () => kept,
    () => folder,
  );
}
