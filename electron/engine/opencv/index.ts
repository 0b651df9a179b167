import { createRequire } from 'node:module';
import type * as OpenCv from '@techstark/opencv-js';

export type Mat = OpenCv.Mat;

async function load(): Promise<typeof OpenCv> {
  const rejectionListeners = process.listeners('unhandledRejection');
  const exceptionListeners = process.listeners('uncaughtException');
  const module = createRequire(import.meta.url)('@techstark/opencv-js') as typeof OpenCv;

  // OpenCV.js installs process-wide handlers that abort on anyone's error and print its own source.
  for (const listener of process.listeners('unhandledRejection')) {
    if (!rejectionListeners.includes(listener)) process.off('unhandledRejection', listener);
  }
  for (const listener of process.listeners('uncaughtException')) {
    if (!exceptionListeners.includes(listener)) process.off('uncaughtException', listener);
  }

  // The module is a thenable that resolves to itself, so awaiting it directly would never end.
  const loading = module as { then?: (ready: () => void) => void };
  await new Promise<void>((resolve) => (loading.then ? loading.then(() => resolve()) : resolve()));
  delete loading.then;
  return module;
}

export const cv = await load();
