import { setImmediate } from 'node:timers/promises';
import { Editor } from '#electron/documents/editor';
import { makePermanent } from '#electron/documents/erasure';
import { Fusions } from '#electron/documents/fusions';
import { Preparation } from '#electron/documents/preparation';
import { ActivityBoard } from '#electron/main/activity';
import { exportToChosen } from '#electron/main/exporting';
import { Importer } from '#electron/main/importer';
import { Mirror } from '#electron/mirror/index';
import type { Engine } from '#electron/pool/engine';
import { readSettings, type Settings } from '#shared/app/settings';
import { parseExportOptions, type ExportChoices } from '#shared/files/export-options';
import { FORMATS } from '#shared/files/formats';
import type { Grouping } from '#shared/ipc/import';
import { toFailure } from '#shared/work/errors';
import { UNWATCHED } from '#shared/work/progress';
import { localEngine } from './engine';
import { tempFolder } from './folders';
import { freshLibrary } from './library';

/** A job is a pure function of its request, so each is worked out once for all the tests of a file. */
const results = new Map<string, Promise<unknown>>();

/** The real engine, as slow as a test wants: the jobs that `holds` names wait until they are let go. */
class SlowEngine implements Engine {
  readonly size = 3;
  readonly held: (() => Promise<unknown>)[] = [];
  holds: (job: string) => boolean = () => false;
  /** Jobs that have been let go, and have not ended. */
  readonly running = new Set<Promise<unknown>>();

  constructor(private readonly real: Engine) {}

  run: Engine['run'] = (name, request) =>
    new Promise((resolve, reject) => {
      const start = () => {
        const key = JSON.stringify([name, request]);
        const result = results.get(key) ?? this.real.run(name, request);
        const running = result
          .then((value) => [results.set(key, result), resolve(value as never)], reject)
          .finally(() => this.running.delete(running));
        this.running.add(running);
        return running;
      };
      if (this.holds(name)) this.held.push(start);
      else void start();
    });

  /** Lets one of the waiting jobs go, and waits for what follows from it at once. */
  async release(which: number) {
    await this.held.splice(which % this.held.length, 1)[0]?.();
    await setImmediate();
  }

  releaseAll() {
    this.holds = () => false;
    for (const start of this.held.splice(0)) void start();
  }
}

/** The main process's parts, wired as in the app, with no window. An error in the background fails the test. */
export async function openWorkbench(wishes: Partial<Settings['newPages']> = {}, dataDir = tempFolder()) {
  const library = await freshLibrary(dataDir);
  const engine = new SlowEngine(localEngine(async ({ key }) => library.originals.read(key)));
  const engines = { editor: engine, pages: engine, text: engine };
  const activity = new ActivityBoard(() => undefined);
  const errors: unknown[] = [];
  const fusions = new Fusions(library, engine, (error) => errors.push(error));
  const preparation = new Preparation({
    library,
    engines,
    fusions,
    languages: () => ['eng'],
    locale: 'en-GB',
    mayRead: () => false,
    onRemaining() {},
    onUnreadable: (failure) => errors.push(failure),
    onError: (error) => toFailure(error).code === 'not-found' || errors.push(error),
  });
  const newPages = { ...readSettings({}).newPages, deskew: false, orient: false, dewarp: false, ...wishes };
  const base = { library, engines, activity, fusions, preparation };
  const editor = new Editor(library, preparation, engines);
  const settings = { current: { ...readSettings({}), newPages } };
  const mirror = new Mirror({ library, preparation, engine });
  const importer = new Importer({ ...base, settings, log: { error() {} }, navigate() {} });
  const parts = { ...base, editor, importer, mirror, settings };

  return {
    ...parts,
    engine,
    dataDir,
    /** Resolves when the files are stored, which is before they are prepared. */
    async add(paths: string[], documentId: number | null = null, grouping: Grouping = 'together') {
      importer.importFiles(paths, { documentId }, grouping);
      await importer.inTurn(() => undefined);
      return documentId ?? library.documents.list().at(-1)!.id;
    },
    export(documentId: number, choices: ExportChoices = {}) {
      const options = parseExportOptions(choices);
      const chosen = `${tempFolder()}/out.${FORMATS[options.format].extensions[0]}`;
      return exportToChosen(parts, { documentId, options, chosen }, UNWATCHED);
    },
    makePermanent: (ids: number[]) =>
      editor.erase(() => makePermanent({ library, preparation, engine, mirror }, ids, UNWATCHED)),
    async [Symbol.asyncDispose]() {
      preparation[Symbol.dispose]();
      engine.releaseAll();
      do await Promise.all([...engine.running, setImmediate()]);
      while (engine.running.size > 0);
      library[Symbol.dispose]();
      if (errors.length > 0) throw errors[0];
    },
  };
}

export type Workbench = Awaited<ReturnType<typeof openWorkbench>>;
