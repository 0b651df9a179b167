export { FlatleafError } from '#shared/errors';
export { detect, type DetectedPage, type DetectOptions } from './detect';
export { scan, type ScanRequest, type WrittenPage } from './scan';
export { align, type AlignedPage, type AlignOptions } from './align';
export { extract, type ExtractOptions, type TableRow } from './extract';
