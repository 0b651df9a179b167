export { FlatleafError, type ErrorCode } from '#shared/work/errors';
export { DOUBT_WORDS, type AnswerDoubt } from '#shared/forms/reading';
export { REVIEW_WORDS, type ReviewReason } from '#shared/page/review';
export { align, type AlignedPage, type AlignOptions } from './align';
export { detect, type DetectedPage, type DetectOptions } from './detect';
export { extract, type ExtractOptions, type TableRow } from './extract';
export { template, type MakeTemplateOptions, type TemplatePage } from './template';
export { scan, type DroppedPage, type ScanRequest, type WrittenPage } from './scan';
export { acquire, scanners, type Acquired, type AcquireRequest, type FoundScanner } from './acquire';
