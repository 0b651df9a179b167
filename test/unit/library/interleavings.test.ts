import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rotate, withRecipe } from '#electron/documents/edits';
import { duplicatePages, reversePages } from '#electron/library/arrange';
import type { StoredPage } from '#electron/library/page-row';
import { boxCorners } from '#shared/maths/geometry';
import { LEAF, SPREAD } from '../../support/book';
import { fileOf } from '../../support/photos';
import { pageSizes } from '../../support/readers';
import { openWorkbench, type Workbench } from '../../support/workbench';

// The model is a library in which preparing a page takes no time. The real one must be indistinguishable from it,
// however late each of its jobs ends.

/** A page of the model. `origin` is the id under which it first appeared, which the halves of a spread share. */
interface Leaf {
  origin: number;
  name: string;
  half: 'left' | 'right' | null;
}

interface State {
  documents: Leaf[][];
  turns: ReadonlyMap<Leaf, number>;
}

class Model {
  state: State = { documents: [[], []], turns: new Map() };
  /** Every state that there has been. */
  readonly past = [this.state];
  /** In a document or in the trash. */
  leaves: Leaf[] = [];
  done: { before: State; batch?: object }[] = [];
  undone: State[] = [];

  step(change: Partial<State>, batch?: object) {
    if (!batch || this.done.at(-1)?.batch !== batch) this.done.push({ before: this.state, batch });
    this.undone = [];
    this.#become({ ...this.state, ...change });
  }

  undo() {
    const step = this.done.pop();
    if (!step) return;
    this.undone.push(this.state);
    this.#become(step.before);
  }

  redo() {
    const after = this.undone.pop();
    if (!after) return;
    this.done.push({ before: this.state });
    this.#become(after);
  }

  forget() {
    [this.done, this.undone] = [[], []];
  }

  /** All that the page is, or will become. */
  leavesOf({ id, arrivalId, pending, recipe }: StoredPage) {
    return this.leaves.filter(({ origin, half }) => origin === (arrivalId ?? id) && (pending || half === recipe.half));
  }

  /** Which document holds them, or -1. */
  placeOf([leaf]: Leaf[]) {
    return this.state.documents.findIndex((leaves) => leaves.includes(leaf));
  }

  without(some: Leaf[]) {
    return this.state.documents.map((leaves) => leaves.filter((leaf) => !some.includes(leaf)));
  }

  #become(state: State) {
    this.past.push((this.state = state));
  }
}

interface Scene {
  app: Workbench;
  model: Model;
  /** Either document: its place in the model. Its id is one more. */
  at: number;
  /** Any page, as the window saw it when the person asked. */
  page: StoredPage;
  number: number;
}

const BOX = boxCorners([40, 60, 120, 30]);
let filesMade = 0;

function importFiles({ app, model, at }: Omit<Scene, 'page' | 'number'>, areSpreads: boolean[]) {
  const waiting = areSpreads.map((isSpread) => ({ isSpread, name: `${++filesMade}.jpg` }));
  const paths = waiting.map(({ isSpread, name }) => fileOf(name, isSpread ? SPREAD : LEAF));
  app.library.store.onChange(() => {
    const [origin] = app.library.store.column<number>('SELECT id FROM pages WHERE name = ?', waiting[0]?.name ?? '');
    if (!origin) return;
    const { isSpread, name } = waiting.shift()!;
    const added = (isSpread ? (['left', 'right'] as const) : [null]).map((half) => ({ origin, name, half }));
    model.leaves.push(...added);
    model.step({ documents: model.state.documents.with(at, [...model.state.documents[at], ...added]) }, waiting);
  });
  return app.add(paths, at + 1).then(() => expect(waiting).toEqual([]));
}

/** Each is asked for without waiting for those before it, and tells the model when its turn has come. */
const ACTIONS: Record<string, (scene: Scene) => Promise<unknown>> = {
  import: (scene) => importFiles(scene, [scene.number % 2 === 0, scene.number % 3 > 0]),

  async rotate({ app, model, page }) {
    await app.editor.apply('Rotate', [page.id], rotate(1));
    const turned = model.leavesOf(page).map((leaf) => [leaf, ((model.state.turns.get(leaf) ?? 0) + 1) % 4] as const);
    model.step({ turns: new Map([...model.state.turns, ...turned]) });
  },

  move: ({ app, model, page, number }) =>
    app.editor.inTurn(() => {
      const moving = model.leavesOf(page);
      if (model.placeOf(moving) < 0) return;
      const to = 1 - model.placeOf(moving);
      const others = app.library.pages.of(to + 1);
      const before = others.at(number % (others.length + 1));
      app.library.pages.move([page.id], { documentId: to + 1, before: before?.id });
      const documents = model.without(moving);
      documents[to].splice(before ? documents[to].indexOf(model.leavesOf(before)[0]) : Infinity, 0, ...moving);
      model.step({ documents });
    }),

  duplicate: ({ app, model, page }) =>
    app.editor.inTurn(() => {
      const originals = model.leavesOf(page);
      if (model.placeOf(originals) < 0) return;
      const isPending = app.library.pages.isPending(page.id);
      const ids = duplicatePages(app.library, [page.id]);
      const copies = originals.map((leaf, index) => ({ ...leaf, origin: ids[isPending ? 0 : index] }));
      const following = (leaf: Leaf) =>
        isPending ? (leaf === originals.at(-1) ? copies : []) : copies.filter((_, index) => originals[index] === leaf);
      const turns = copies.map((copy, index) => [copy, model.state.turns.get(originals[index]) ?? 0] as const);
      model.leaves.push(...copies);
      model.step({
        documents: model.state.documents.map((leaves) => leaves.flatMap((leaf) => [leaf, ...following(leaf)])),
        turns: new Map([...model.state.turns, ...turns]),
      });
    }),

  reverse: ({ app, model, at }) =>
    app.editor.withPages({ documentId: at + 1 }, (pages) => {
      if (pages.length < 2) return;
      const ids = pages.map(({ id }) => id);
      reversePages(app.library, at + 1, ids);
      model.step({ documents: model.state.documents.with(at, model.state.documents[at].toReversed()) });
    }),

  trash: ({ app, model, page }) =>
    app.editor.inTurn(() => {
      if (model.placeOf(model.leavesOf(page)) < 0) return;
      app.library.trash.put('page', [page.id]);
      model.step({ documents: model.without(model.leavesOf(page)) });
    }),

  emptyTrash: ({ app, model }) =>
    app.editor.erase(() => {
      app.library.trash.empty();
      model.leaves = model.state.documents.flat();
      model.forget();
    }),

  async eraseForGood({ app, model, page }) {
    const covered = app.editor.apply('Redact', [page.id], (found) => withRecipe(found, { redactions: [BOX] }));
    await Promise.all([covered, app.makePermanent([page.id]).then(() => model.forget())]);
  },

  undo: ({ app, model }) => app.editor.inTurn(() => [app.library.history.undo(), model.undo()]),
  redo: ({ app, model }) => app.editor.inTurn(() => [app.library.history.redo(), model.redo()]),

  async export({ app, model, at }) {
    // What was asked for before the export is in it. What is asked for while it waits may be.
    const earlier = [app.importer.inTurn(() => model.past.length), app.editor.inTurn(() => model.past.length)];
    const written = await app.export(at + 1).catch((error) => (error.code === 'empty' ? [] : Promise.reject(error)));
    const allowed = model.past
      .slice(Math.max(...(await Promise.all(earlier))) - 1)
      .map(({ documents, turns }) => documents[at].map((leaf) => [leaf.name, (turns.get(leaf) ?? 0) % 2 === 1]));
    const sizes = written.length > 0 ? pageSizes(written[0].output) : [];
    expect(allowed).toContainEqual(sizes.map(([width, height], index) => [written[index].file, width > height]));
  },
};

function expectSame({ library }: Workbench, { state }: Model) {
  const real = [1, 2].map((id) =>
    library.pages.of(id).map(({ source, recipe }) => [source.name, recipe.half, recipe.turns]),
  );
  expect(real).toEqual(
    state.documents.map((leaves) => leaves.map((leaf) => [leaf.name, leaf.half, state.turns.get(leaf) ?? 0])),
  );
}

const everyPage = ({ library }: Workbench) => library.store.column<number>('SELECT id FROM pages');

const action = fc.oneof(
  { weight: 5, arbitrary: fc.constant('finishJob') },
  { weight: 2, arbitrary: fc.constantFrom('undo', 'import') },
  { weight: 6, arbitrary: fc.constantFrom(...Object.keys(ACTIONS)) },
);

test('in whatever order work ends, no page is lost or doubled, undo is exact, and exports are whole', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(action, fc.nat(99)), { minLength: 12, maxLength: 40, size: 'max' }),
      async (steps) => {
        await using app = await openWorkbench({ split: true });
        const { library, engine } = app;
        const model = new Model();
        for (const title of ['One', 'Two']) library.documents.create(title);
        library.history.forget();
        filesMade = 0;
        engine.holds = (job) => job !== 'inspect';
        await importFiles({ app, model, at: 0 }, [true, false, true]);
        engine.holds = (job) => job !== 'preview' && job !== 'fingerprint';

        const outcomes: Promise<unknown>[] = [];
        for (const [name, number] of steps) {
          await setImmediate();
          const ids = everyPage(app);
          if (name === 'finishJob') await engine.release(number);
          else if (ids.length > 0) {
            const page = library.pages.get(ids[number % ids.length]);
            const wasErased = (error: { code?: string }) =>
              error.code === 'not-found' && model.leavesOf(page).length === 0;
            const asked = ACTIONS[name]({ app, model, at: number % 2, page, number });
            outcomes.push(
              asked.then(
                () => null,
                (error) => (wasErased(error) ? null : error),
              ),
            );
          }
        }
        engine.releaseAll();
        for (const error of await Promise.all(outcomes)) if (error) throw error;

        const pages = await app.preparation.settle(everyPage(app));
        const identities = (all: { name: string; half: string | null }[]) =>
          all.map(({ name, half }) => name + half).sort();
        expect(identities(pages.map(({ source, recipe }) => ({ ...source, ...recipe })))).toEqual(
          identities(model.leaves),
        );
        expect(pages.filter(({ recipe }) => recipe.filter !== 'auto')).toEqual([]);
        for (const direction of ['undo', 'redo'] as const) {
          do expectSame(app, model);
          while ((model[direction](), library.history[direction]()));
        }
        expect(library.store.db.pragma('foreign_key_check')).toEqual([]);
      },
    ),
    { numRuns: 40 },
  );
});
