export { FlatleafError } from '#shared/errors';
export { detect, type DetectedPage, type DetectOptions } from './detect';
export { scan, type ScanRequest, type WrittenPage } from './scan';
