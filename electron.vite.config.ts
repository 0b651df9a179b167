import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { kernelBinary } from './scripts/build-kernels';

/** Ships the compiled kernels in place of the script that compiles them. */
function inlineKernels(): Plugin {
  const code = `export const kernelBinary = Buffer.from('${Buffer.from(kernelBinary).toString('base64')}', 'base64');`;
  return { name: 'inline-kernels', load: (id) => (id.endsWith('/scripts/build-kernels.ts') ? code : null) };
}

export default defineConfig({
  main: {
    plugins: [inlineKernels()],
    build: {
      target: 'node20',
      rollupOptions: {
        input: {
          worker: 'electron/worker/index.ts',
          cli: 'electron/cli/index.ts',
          api: 'electron/api/index.ts',
        },
      },
    },
  },
});
