import { exitStatus, toFailure } from '#shared/work/errors';
import type { CommonOptions } from '../api/options';

/** Results go to standard output, as JSON lines or as text; everything else goes to standard error. */
export class Reporter {
  json = false;
  verbose = false;
  #progressShown = false;

  result(record: object, text: string): void {
    this.#clearProgress();
    console.log(this.json ? JSON.stringify(record) : printable(text));
  }

  readonly note = (message: string): void => {
    this.#clearProgress();
    console.error(`flatleaf: ${printable(message)}`);
  };

  readonly progress = (done: number, total: number): void => {
    if (!process.stderr.isTTY) return;
    process.stderr.write(`\r\x1b[KPage ${done} of ${total}`);
    this.#progressShown = true;
    if (done === total) this.#clearProgress();
  };

  /** Reports a failure and sets the exit status. The first failure decides it. */
  readonly fail = (error: unknown): void => {
    const { code, message, file, stack } = toFailure(error);
    if (this.json && file !== undefined) this.result({ file, error: { code, message } }, message);
    this.note(
      code === 'bug' ? `${message}\nThis is a bug in Flatleaf. Run it again with --verbose, and report it.` : message,
    );
    if (this.verbose && stack) console.error(stack);
    process.exitCode ||= exitStatus(code);
  };

  /** Routes an API call's progress and warnings here. */
  get hooks(): CommonOptions {
    return { onProgress: this.progress, onWarning: this.note };
  }

  #clearProgress(): void {
    if (this.#progressShown) process.stderr.write('\r\x1b[K');
    this.#progressShown = false;
  }
}

/** A file name or a title must not be able to drive the terminal. */
function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}
