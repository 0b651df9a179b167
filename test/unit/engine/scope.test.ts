import { expect, test } from 'vitest';
import { toRaster } from '#electron/engine/opencv/convert';
import { cv } from '#electron/engine/opencv/index';
import { Scope } from '#electron/engine/opencv/scope';
import { assertNoLeaks } from '../../support/leaks';

test('the leak guard fires on an object that is constructed, or returned, and not freed', () => {
  new cv.Mat(2, 2, cv.CV_8U).roi(new cv.Rect(0, 0, 1, 1));
  new cv.MatVector();
  expect(assertNoLeaks).toThrow('Left alive in WASM memory: Mat, Mat, MatVector');
});

test('a scope frees what it owns when its block throws', () => {
  const failing = () => {
    using scope = new Scope();
    scope.mat();
    throw new Error('halfway');
  };
  expect(failing).toThrow('halfway');
  expect(assertNoLeaks).not.toThrow();
});

test('a region of a Mat leaves the engine as packed rows', () => {
  using scope = new Scope();
  const mat = scope.matOf({ width: 3, height: 2, channels: 1, data: Uint8Array.of(1, 2, 3, 4, 5, 6) });
  expect(toRaster(scope.own(mat.roi(new cv.Rect(1, 0, 2, 2)))).data).toEqual(Uint8Array.of(2, 3, 5, 6));
});
