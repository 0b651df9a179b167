import { defineConfig } from 'electron-vite';

export default defineConfig({
  main: {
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
