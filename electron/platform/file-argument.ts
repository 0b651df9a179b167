import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * The absolute path that an argument names. A desktop's "Open with" may pass a `file:` address. An address that is no
 * path on this computer stays as it is, so that it is reported as it was given.
 */
export function pathOfArgument(argument: string): string {
  if (!/^(file:\/|[a-z][a-z\d+.-]+:\/\/)/i.test(argument)) return resolve(argument);
  try {
    // Left unescaped by a launcher, these would cut the name short.
    return fileURLToPath(argument.replace(/[#?]/g, encodeURIComponent));
  } catch {
    return argument;
  }
}
