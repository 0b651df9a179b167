/**
 * The pixel kernels as a WASM binary. Run from source (Vitest, tsx), importing this module compiles them, once for each
 * version of their sources. The build puts the finished bytes in its place: see `inlineKernels` in its configuration.
 */
import { execFileSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { packageRoot } from '../../platform/paths';

const SOURCES = join(packageRoot, 'electron/imaging/kernels/assembly');
/** Warning 112 is for exported functions that take vectors, which only other kernels call. */
const QUIET = ['--disableWarning', '112'];
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort=', ...QUIET];

function compile(target: string): void {
  const compiler = createRequire(import.meta.url).resolve('assemblyscript/bin/asc.js');
  const unfinished = `${target}.${randomUUID()}.wasm`;
  mkdirSync(dirname(target), { recursive: true });
  execFileSync(process.execPath, [compiler, join(SOURCES, 'index.ts'), '--outFile', unfinished, ...FLAGS], {
    encoding: 'utf8',
  });
  renameSync(unfinished, target);
}

const version = createHash('sha256').update(FLAGS.join(' '));
const files = readdirSync(SOURCES, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
for (const file of files.sort()) version.update(readFileSync(join(SOURCES, file)));
const cached = join(packageRoot, 'node_modules/.cache/flatleaf', `kernels-${version.digest('hex').slice(0, 16)}.wasm`);
if (!existsSync(cached)) compile(cached);

export const kernelBinary: Uint8Array<ArrayBuffer> = readFileSync(cached);
