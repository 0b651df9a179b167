// AssemblyScript. Pictures are 8-bit, interleaved and unpadded. A kernel may read and write up to 64 bytes past the end
// of any buffer, which the caller leaves free, so that no loop needs a scalar tail.
export { fillBasins } from './basins';
export { atLeast, darker, darkerBy, lighter, lookUpLabels, subtract } from './compare';
export { deblur, weightedMean } from './deblur';
export { develop } from './develop';
export { filterRow, quantise } from './filters';
export { dilate, erode } from './morphology';
export { luma } from './luma';
export { reorder } from './reorder';
export { resample } from './resample';
export { shrink } from './shrink';
export { combine, mix } from './tensor';
export { bestShifts, fromYuv } from './video';

// Exported only so that the optimiser leaves them as functions of their own: V8 swaps in its fast code between calls,
// never during one, and keeps a small function's values in registers.
export { convolve, descend, weighMisfit } from './deblur';
export { developRow, stretchGains } from './develop';
export { filterCells, quantiseRow } from './filters';
export { combineRun } from './tensor';
export { copyPixels } from './reorder';
export { colourSpan, edgeSpan, graySpan, resampleRow } from './resample';
