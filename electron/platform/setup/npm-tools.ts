import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const SCRIPTS = { npm: 'bin/npm-cli.js', 'node-gyp': 'node_modules/node-gyp/bin/node-gyp.js' };

/** The folder that Node is installed in: it holds the headers and, usually, npm. */
export const nodePrefix: string =
  process.platform === 'win32' ? dirname(process.execPath) : dirname(dirname(process.execPath));

/** Runs npm, or the node-gyp that ships inside it, and returns what it printed. */
export async function runNpmTool(tool: keyof typeof SCRIPTS, args: string[], cwd: string): Promise<string> {
  const npmFolders = [
    join(process.env.npm_execpath ?? nodePrefix, '../..'),
    ...['lib/node_modules/npm', 'node_modules/npm', 'share/nodejs/npm'].map((place) => join(nodePrefix, place)),
  ];
  const script = npmFolders.map((folder) => join(folder, SCRIPTS[tool])).find((path) => existsSync(path));
  const [command, ...start] = script ? [process.execPath, script] : [tool];
  return (await promisify(execFile)(command, [...start, ...args], { cwd, maxBuffer: Infinity })).stdout;
}
