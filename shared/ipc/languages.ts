import { z } from 'zod';
import type { LanguageChoice } from '../text/languages';
import { action, call, nothing } from './call';

export const languageCalls = {
  languages: call(nothing).returns<LanguageChoice[]>(),
  /** Turns one of those on or off. One that is not installed is fetched first. */
  useLanguage: action(z.object({ id: z.string(), isOn: z.boolean() })),
  stopFetchingLanguage: action(z.string()),
  /** Asks for a `.traineddata` file, and turns it on. */
  addLanguageFile: action(nothing),
};
