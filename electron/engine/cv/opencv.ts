import { createRequire } from 'node:module';
import type * as OpenCv from '@techstark/opencv-js';

export type Mat = OpenCv.Mat;

/** The Emscripten module is a thenable that resolves to itself, so awaiting it directly would never end. */
type Loading = typeof OpenCv & { then?: (ready: () => void) => void };

async function load(): Promise<typeof OpenCv> {
  const rejectionListeners = process.listeners('unhandledRejection');
  const exceptionListeners = process.listeners('uncaughtException');
  const module = createRequire(import.meta.url)('@techstark/opencv-js') as Loading;

  // OpenCV.js installs process-wide handlers that abort on anyone's error and print its own source.
  for (const listener of process.listeners('unhandledRejection')) {
    if (!rejectionListeners.includes(listener)) process.off('unhandledRejection', listener);
  }
  for (const listener of process.listeners('uncaughtException')) {
    if (!exceptionListeners.includes(listener)) process.off('uncaughtException', listener);
  }

  await new Promise<void>((resolve) => {
    if (module.then) module.then(() => resolve());
    else resolve();
  });
  delete module.then;
  return module as typeof OpenCv;
}

export const cv = await load();
