/** `auto` is PP-OCR if it is installed and knows the script, and otherwise Tesseract. */
export const READER_CHOICES = ['auto', 'tesseract', 'ppocr'] as const;
export type ReaderChoice = (typeof READER_CHOICES)[number];

/** How to read a page. */
export interface ReadingOptions {
  /** Tesseract's codes, or paths of its files. A page that is in another installed language is read in that too. */
  languages: readonly string[];
  /** Use no language but those. */
  onlyLanguages?: boolean;
  reader?: ReaderChoice;
}

export interface ReaderStatus {
  id: Exclude<ReaderChoice, 'auto'>;
  name: string;
  /** How much must be fetched first. 0 if it is installed. */
  bytesToFetch: number;
}
