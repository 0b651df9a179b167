import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { pathOfArgument } from '../platform/file-argument';
import { defaultDataDir } from '../platform/paths';

/** What one launch asks for. A second launch hands this to the app that is running. */
export const launchSchema = z.object({ files: z.array(z.string()), camera: z.boolean() });
export type Launch = z.infer<typeof launchSchema>;

export function parseLaunch(): Launch & { dataDir: string } {
  const { values, positionals } = parseArgs({
    args: process.argv.slice(1),
    options: { 'data-dir': { type: 'string' }, camera: { type: 'boolean' } },
    // Chromium's own switches are among the arguments.
    strict: false,
  });
  // Unpackaged, the first argument is the app's folder.
  const files = positionals.slice(process.defaultApp ? 1 : 0);
  return {
    files: files.map(pathOfArgument),
    camera: values.camera === true,
    dataDir: typeof values['data-dir'] === 'string' ? resolve(values['data-dir']) : defaultDataDir(),
  };
}
