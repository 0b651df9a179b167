// AssemblyScript. Pictures are 8-bit, interleaved and unpadded. A kernel may read and write up to 64 bytes past the end
// of any buffer, which the caller leaves free, so that no loop needs a scalar tail.
export { fillBasins } from './basins';
export { atLeast, darker, darkerBy, lighter, lookUpLevels, subtract } from './compare';
export { choose, interleave, strongestChannel, triple } from './channels';
export { deblur, weightedMean } from './deblur';
export { develop } from './develop';
export { sharpEdges } from './edges';
export { filterRow, quantise } from './filters';
export { accumulate, compareBlocks } from './fuse';
export { decodeJpeg } from './jpeg/decode';
export { tokeniseJpeg } from './jpeg/encode';
export { writeTokens } from './jpeg/write-bits';
export { dilate, erode } from './morphology';
export { luma } from './luma';
export { countLabels, labelRegions, lookUpLabels } from './regions';
export { reorder } from './reorder';
export { resample } from './resample';
export { rowContrast } from './rows-of-ink';
export { shrink } from './shrink';
export { spread } from './spread';
export { averageTaps } from './taps';
export { combine, copyFloats, mix, stretch } from './tensor';
export { bestShifts, fromYuv } from './video';

// Exported only so that the optimiser leaves them as functions of their own: V8 swaps in its fast code between calls,
// never during one, and keeps a small function's values in registers.
export { convolve, descend, weighMisfit } from './deblur';
export { developRow, stretchGains } from './develop';
export { filterCells, quantiseRow } from './filters';
export { combineRun } from './tensor';
export { toChroma, toRgb, widen } from './jpeg/colour';
export { multiply } from './jpeg/cosines';
export { paintBlock } from './jpeg/decode';
export { countTokens, quantiseBlock, separateBand, tokeniseBlock } from './jpeg/encode';
export { readBlock, unescape } from './jpeg/read-bits';
export { bridge } from './edges';
export { labelRow } from './regions';
export { addRow, averageRow, halveRow } from './shrink';
export { fillGaps } from './spread';
export { averageRowOfTaps } from './taps';
export { accumulateSpan, compareBlock } from './fuse';
export { copyPixels } from './reorder';
export { colourSpan, edgeSpan, graySpan, resampleRow } from './resample';
