/** Every expected failure, with the status that the command exits with. */
const EXIT_STATUS = {
  bug: 1,
  cancelled: 1,
  'worker-failed': 1,
  'setup-failed': 1,
  usage: 2,
  'not-found': 3,
  unreadable: 3,
  empty: 3,
  unsupported: 3,
  damaged: 3,
  'too-large': 3,
  'password-required': 3,
  'bad-template': 3,
  'bad-key': 3,
  'library-newer': 3,
  'library-damaged': 3,
  'no-match': 4,
  exists: 5,
  'write-failed': 5,
  'over-limit': 5,
  'scanner-failed': 6,
} as const;

export type ErrorCode = keyof typeof EXIT_STATUS;

/** An error as plain data, fit to cross a process boundary. */
export interface Failure {
  code: ErrorCode;
  message: string;
  file?: string;
  stack?: string;
}

/** A failure that a person can act on. The message says the cause and what to do, and starts with the file, if any. */
export class FlatleafError extends Error {
  override readonly name = 'FlatleafError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly file?: string,
  ) {
    super(message);
  }
}

export function fileError(code: ErrorCode, file: string, cause: string): FlatleafError {
  return new FlatleafError(code, `${file}: ${cause}`, file);
}

export function exitStatus(code: ErrorCode): number {
  return EXIT_STATUS[code];
}

export function toFailure(error: unknown): Failure {
  if (error instanceof FlatleafError) {
    return { code: error.code, message: error.message, file: error.file, stack: error.stack };
  }
  if (!(error instanceof Error)) return { code: 'bug', message: String(error) };
  if (error.name === 'AbortError') return { code: 'cancelled', message: 'Cancelled.' };
  return { code: 'bug', message: error.message, stack: error.stack };
}

export function fromFailure({ code, message, file, stack }: Failure): FlatleafError {
  const error = new FlatleafError(code, message, file);
  if (stack) error.stack = stack;
  return error;
}
