import type { ReaderChoice, ReadingOptions } from '#shared/text/readers';

/** What every function that reads text takes. */
export interface ReadingChoices {
  /**
   * Tesseract's codes, such as `eng`, or paths of `.traineddata` files. Without any, each page's language is found among
   * those installed.
   */
  languages?: string[];
  /** `auto` uses PP-OCR if it is installed and knows the script. */
  reader?: ReaderChoice;
  /** Read a PDF's pages afresh, whatever text they hold. */
  redoOcr?: boolean;
}

export function readingOptions({ languages, reader }: ReadingChoices): ReadingOptions & { languages: string[] } {
  return { languages: languages ?? ['eng'], onlyLanguages: languages !== undefined, reader };
}
