import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { kernelBinary } from './electron/imaging/kernels/binary';

/** Ships the compiled kernels in place of the module that compiles them. */
function inlineKernels(): Plugin {
  const code = `export const kernelBinary = Buffer.from('${Buffer.from(kernelBinary).toString('base64')}', 'base64');`;
  return { name: 'inline-kernels', load: (id) => (id.endsWith('/kernels/binary.ts') ? code : null) };
}

/** On a busy machine, the bundler would otherwise greet a first start with a profile of its plugins. */
const checks = { bundlerTimings: false };

export default defineConfig({
  main: {
    plugins: [inlineKernels()],
    build: {
      target: 'node20',
      rolldownOptions: {
        checks,
        input: {
          main: 'electron/main/index.ts',
          worker: 'electron/worker/index.ts',
          live: 'electron/worker/live.ts',
          cli: 'electron/cli/index.ts',
          api: 'electron/api/index.ts',
        },
      },
    },
  },
  preload: {
    build: {
      target: 'node20',
      // A sandboxed preload script cannot be an ES module.
      rolldownOptions: {
        checks,
        input: 'electron/preload/index.ts',
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [svelte({ configFile: false })],
    // Nothing is inlined, since the content security policy allows no `data:` address.
    build: {
      target: 'chrome130',
      minify: true,
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
      chunkSizeWarningLimit: 1000,
      rolldownOptions: { checks, input: { index: 'renderer/index.html', phone: 'renderer/phone.html' } },
    },
  },
});
