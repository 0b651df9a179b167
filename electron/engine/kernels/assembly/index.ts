// AssemblyScript. Pictures are 8-bit, interleaved and unpadded. A kernel may read and write up to 64 bytes past the end
// of any buffer, which the caller leaves free, so that no loop needs a scalar tail.
export { fillBasins } from './basins';
export { darkerBy, lighter, subtract } from './compare';
export { develop } from './develop';
export { dilate, erode } from './morphology';
export { luma } from './luma';
export { resample } from './resample';
export { shrink } from './shrink';
