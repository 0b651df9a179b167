import { appendFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { toFailure } from '#shared/work/errors';

/** Bytes. One older file is kept. */
const ROTATE_AT = 1e6;

/** A local record of what went wrong. It holds no page content, titles, file names or passwords. */
export class Log {
  readonly file: string;

  constructor(dataDir: string) {
    this.file = join(dataDir, 'flatleaf.log');
  }

  /** For fixed text only. */
  note(text: string): void {
    try {
      if ((statSync(this.file, { throwIfNoEntry: false })?.size ?? 0) > ROTATE_AT)
        renameSync(this.file, `${this.file}.old`);
      appendFileSync(this.file, `${new Date().toISOString()} ${text}\n`);
    } catch {
      // A full disk is reported where it costs the person something, and this is not there.
    }
  }

  /** Records the error's kind and where it arose. Its message is left out, since that may quote a person's data. */
  error(context: string, error: unknown): void {
    const { code, stack = '' } = toFailure(error);
    const frames = stack.split('\n').filter((line) => /^ {4}at .+:\d+:\d+\)?$/.test(line));
    this.note([`${context}: ${code}${error instanceof Error ? ` (${error.name})` : ''}`, ...frames].join('\n'));
  }
}
