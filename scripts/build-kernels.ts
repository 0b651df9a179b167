/**
 * The pixel kernels as a WASM binary. Run from source (Vitest, tsx), importing this module compiles them, once for each
 * version of their sources. The build puts the finished bytes in its place: see `inlineKernels` in its configuration.
 */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageRoot } from '../electron/platform/paths';

const SOURCES = join(packageRoot, 'electron/engine/kernels/assembly');
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

async function compile(target: string): Promise<void> {
  const { main } = await import('assemblyscript/asc');
  const unfinished = `${target}.${randomUUID()}.wasm`;
  mkdirSync(dirname(target), { recursive: true });
  const { error, stderr } = await main([join(SOURCES, 'index.ts'), '--outFile', unfinished, ...FLAGS]);
  if (error) throw new Error(`The kernels did not compile:\n${(stderr as { toString(): string }).toString()}`);
  renameSync(unfinished, target);
}

const version = createHash('sha256').update(FLAGS.join(' '));
for (const file of readdirSync(SOURCES).sort()) version.update(readFileSync(join(SOURCES, file)));
const cached = join(packageRoot, 'node_modules/.cache/flatleaf', `kernels-${version.digest('hex').slice(0, 16)}.wasm`);
if (!existsSync(cached)) await compile(cached);

export const kernelBinary: Uint8Array<ArrayBuffer> = readFileSync(cached);
