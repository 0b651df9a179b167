/** A language that OCR can read, at once or after it has been fetched. */
export interface Language {
  /** Tesseract's code for it, or the path of its file. */
  id: string;
  /** In English. */
  name: string;
  /** How much must be fetched first. 0 if it is installed. */
  bytesToFetch: number;
}

/** A language as Settings lists it. */
export interface LanguageChoice extends Language {
  isOn: boolean;
  /** One of the system's languages. */
  isPreferred: boolean;
}

/** Where Tesseract's code is not one of ISO 639, or leaves out the script. */
const TAGS: Partial<Record<string, string>> = {
  aze_cyrl: 'az-Cyrl',
  chi_sim: 'zh-Hans',
  chi_tra: 'zh-Hant',
  frk: 'de-Latf',
  srp_latn: 'sr-Latn',
  uzb_cyrl: 'uz-Cyrl',
};

const NAMES = new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard' });

export function isLanguageCode(language: string): boolean {
  return /^\w+$/.test(language);
}

export function languageName(code: string): string {
  return NAMES.of(TAGS[code] ?? code) ?? code;
}

/** Which of Tesseract's codes is the language of a locale such as `de-AT`, in its script. */
export function codeOfLocale(locale: string, codes: readonly string[]): string | undefined {
  const wanted = languageAndScript(locale.replace(/^n[bn]\b/, 'no'));
  return codes.find((code) => wanted && languageAndScript(TAGS[code] ?? code) === wanted);
}

/** Such as `Latn`. None for a file, whose language is not known. */
export function scriptOf(language: string): string | undefined {
  return languageAndScript(TAGS[language] ?? language)?.split('-')[1];
}

/** The language's tag in BCP 47, such as `de`. */
export function languageTag(code: string): string {
  return new Intl.Locale(TAGS[code] ?? code).baseName;
}

/** None for what is no locale, such as `C`. */
function languageAndScript(tag: string): string | null {
  try {
    const { language, script = '' } = new Intl.Locale(tag).maximize();
    return `${language}-${script}`;
  } catch {
    return null;
  }
}
