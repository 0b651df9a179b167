// AssemblyScript. Pictures are 8-bit, interleaved and unpadded. A kernel may read and write up to 64 bytes past the end
// of any buffer, which the caller leaves free, so that no loop needs a scalar tail.
export { fillBasins } from './basins';
export { applyLut, darkerBy, maximum, minimum, subtract, threshold } from './arithmetic';
export { select, interleave, maxChannel, triple } from './channels';
export { deblur, weightedMean } from './deblur';
export { correctLighting } from './lighting';
export { sharpEdges } from './edges';
export { filterRow, quantise } from './filters';
export { accumulate, compareBlocks } from './fuse';
export { convertColours } from './icc';
export { decodeJpeg } from './jpeg/decode';
export { tokeniseJpeg } from './jpeg/encode';
export { writeTokens } from './jpeg/write-bits';
export { morph } from './morphology';
export { luma } from './luma';
export { countLabels, labelComponents, lookUpLabels } from './components';
export { reorder } from './reorder';
export { remap } from './remap';
export { rowContrast } from './projection';
export { shrink } from './shrink';
export { spread } from './spread';
export { combine, copyFloats, mix, stretch } from './tensor';
export { bestShifts, fromYuv } from './video';

// Exported only so that the optimiser leaves them as functions of their own: V8 swaps in its fast code between calls,
// never during one, and keeps a small function's values in registers.
export { convolve, descend, weighMisfit } from './deblur';
export { correctRow, stretchGains } from './lighting';
export { filterCells, quantiseRow } from './filters';
export { combineRun } from './tensor';
export { toChroma } from './jpeg/colour';
export { readBlock } from './jpeg/read-block';
export { toRgb, upsample } from './jpeg/to-rgb';
export { multiply } from './jpeg/dct';
export { countTokens, quantiseBlock, separateBand, tokeniseBlock } from './jpeg/encode';
export { convertRun } from './icc';
export { bridge } from './edges';
export { labelRow } from './components';
export { addRow, averageRow, halveRow } from './shrink';
export { fillGaps } from './spread';
export { accumulateSpan, compareBlock } from './fuse';
export { copyPixels } from './reorder';
export { colourSpan, edgeSpan, graySpan, remapRow } from './remap';
