import { basename, dirname, join } from 'node:path';
import { app, session } from 'electron';
import type { Handlers } from '#shared/ipc/call';
import type { languageCalls } from '#shared/ipc/languages';
import { isLanguageCode, type Language } from '#shared/text/languages';
import { FlatleafError } from '#shared/work/errors';
import { UNWATCHED } from '#shared/work/progress';
import type { Fetch } from '../../platform/download';
import { fetchLanguage } from '../../platform/fetch-language';
import { CATALOGUE, codesOfLocales, listLanguages, unknownLanguage } from '../../platform/languages';
import { readUserFile } from '../../platform/read-file';
import { writeFileSafely } from '../../platform/staging';
import { askForFiles } from '../dialogs';
import type { Services } from '../services';

const FILTERS = [{ name: 'Tesseract language', extensions: ['traineddata', 'gz'] }];

/** Through Chromium, which knows the system's proxy, in a session of its own: the window's has no network. */
export const fetchOutsideWindow: Fetch = (url, options) =>
  session.fromPartition('languages', { cache: false }).fetch(url, options);

/** After a change of languages or readers. */
export function readAgain({ preparation, window }: Services): void {
  preparation.retry();
  window.send({ kind: 'reading-changed' });
}

export function languageHandlers(services: Services): Handlers<typeof languageCalls> {
  const { settings, library, engines } = services;
  const fetching = new Map<string, AbortController>();

  function turnOn(id: string): void {
    settings.change({ languages: [...new Set([...settings.current.languages, id])] });
    readAgain(services);
  }

  function turnOff(id: string): void {
    const languages = settings.current.languages.filter((other) => other !== id);
    if (languages.length === 0) throw new FlatleafError('usage', 'One language must stay on. Turn another on first.');
    settings.change({ languages });
    readAgain(services);
  }

  async function install(code: string): Promise<void> {
    if (!CATALOGUE.has(code)) throw unknownLanguage(code);
    const controller = new AbortController();
    fetching.set(code, controller);
    await fetchLanguage(code, { ...UNWATCHED, signal: controller.signal }, fetchOutsideWindow).finally(() =>
      fetching.delete(code),
    );
  }

  return {
    languages() {
      const [chosen, preferred] = [settings.current.languages, codesOfLocales(app.getPreferredSystemLanguages())];
      const files = chosen.filter((id) => !isLanguageCode(id));
      return [...files.map((id): Language => ({ id, name: basename(id), bytesToFetch: 0 })), ...listLanguages()].map(
        (language) => ({
          ...language,
          isOn: chosen.includes(language.id),
          isPreferred: preferred.includes(language.id),
        }),
      );
    },

    async useLanguage({ id, isOn }) {
      if (isOn) await install(id);
      (isOn ? turnOn : turnOff)(id);
    },

    stopFetchingLanguage: (code) => fetching.get(code)?.abort(),

    async addLanguageFile() {
      for (const file of await askForFiles(services, { title: 'Add a Language', filters: FILTERS })) {
        await engines.pages.run('tryLanguage', { language: file }, { urgent: true });
        const copy = join(dirname(library.store.db.name), 'languages', basename(file));
        await writeFileSafely(copy, await readUserFile(file), { force: true });
        turnOn(copy);
      }
    },
  };
}
