import { execFile } from 'node:child_process';
import { builtPath } from '#electron/platform/paths';

export const CLI = builtPath('main', 'cli.js');

/** Runs the built command. `lines` parses standard output as JSON lines. */
export function flatleaf(args: string[], options: { cwd?: string; env?: NodeJS.ProcessEnv } = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string; lines(): Record<string, unknown>[] }>(
    (resolve) => {
      execFile(process.execPath, [CLI, ...args], options, (error, stdout, stderr) => {
        const lines = () =>
          stdout
            .split('\n')
            .filter(Boolean)
            .map((line) => JSON.parse(line));
        resolve({ status: error ? Number(error.code) : 0, stdout, stderr, lines });
      });
    },
  );
}
