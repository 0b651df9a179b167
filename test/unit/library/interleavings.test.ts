import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { rotate, withRecipe, type Edit, type Edited } from '#electron/documents/edits';
import { addItem, joinItems, separateItems } from '#electron/documents/items';
import { splitStack } from '#electron/documents/stack';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { duplicatePages, reversePages, splitDocument } from '#electron/library/arrange';
import { changeDocuments, typedFacts } from '#electron/library/filing';
import type { StoredPage } from '#electron/library/page-row';
import { runScanner } from '#electron/main/scanning';
import type { Scanner } from '#electron/scanners/scanner';
import type { ScanSetup } from '#shared/devices/scanner';
import { boxCorners } from '#shared/maths/geometry';
import type { Recipe } from '#shared/page/recipe';
import { UNWATCHED } from '#shared/work/progress';
import { LEAF, SPREAD } from '../../support/book';
import { drawTextSheet } from '../../support/drawing';
import { laidOn, lid } from '../../support/lid';
import { fileOf } from '../../support/photos';
import { pageSizes } from '../../support/readers';
import { openWorkbench, type Workbench } from '../../support/workbench';
import fc from 'fast-check';

// The model is a library in which preparing a page takes no time. The real one must be indistinguishable from it,
// however late each of its jobs ends.

type Look = Pick<Recipe, 'half' | 'item' | 'turns'>;

const WHOLE: Look = { half: null, item: null, turns: 0 };
const { sheet: slip } = await drawTextSheet(7, { size: [74, 105], dpi: 80 });
const twoSlips = laidOn(lid(20, { width: 640, height: 820 }), [
  [slip, [40, 40]],
  [slip, [360, 440]],
]);

/** Each picture, and the pages that it becomes. */
const PICTURES = {
  leaf: { bytes: LEAF, looks: [WHOLE] },
  spread: { bytes: SPREAD, looks: (['left', 'right'] as const).map((half) => ({ ...WHOLE, half })) },
  items: { bytes: encodeJpeg(twoSlips, 80, 80), looks: [1, 2].map((item) => ({ ...WHOLE, item })) },
  blank: { bytes: encodeJpeg(lid(250, { width: 300, height: 420 }), 80, 80), looks: [WHOLE] },
};
type Kind = keyof typeof PICTURES;

/** A page of the model. `origin` is the id under which it first appeared, and `part` tells those that share one apart. */
interface Leaf {
  origin: number;
  part: number;
  name: string;
  kind: Kind;
  /** As it first was. */
  look: Look;
}

interface State {
  /** A document's id is one more than its index. */
  documents: Leaf[][];
  looks: ReadonlyMap<Leaf, Look>;
  /** What has been typed for each of the first two documents. */
  filed: { sender: string | null; tags: string[] }[];
}

const lookOf = (leaf: Leaf, { looks }: State) => looks.get(leaf) ?? leaf.look;

class Model {
  state: State = { documents: [[], []], looks: new Map(), filed: [0, 1].map(() => ({ sender: null, tags: [] })) };
  /** Which part of its arrival each page is, by its id. */
  readonly parts = new Map<number, number>();
  /** Every state that there has been. */
  readonly past = [this.state];
  /** In a document or in the trash. */
  leaves: Leaf[] = [];
  done: { before: State; batch?: object }[] = [];
  undone: State[] = [];
  /** How many erasures are under way. Each ends the history at some moment before it is done. */
  erasing = 0;
  timesForgotten = 0;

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
    this.timesForgotten++;
  }

  /** All that the page is, or will become. */
  leavesOf({ id, arrivalId, pending }: StoredPage) {
    const part = this.parts.get(id) ?? 0;
    return this.leaves.filter((leaf) => leaf.origin === (arrivalId ?? id) && (pending || leaf.part === part));
  }

  /** Which document holds them, or -1. */
  placeOf([leaf]: Leaf[]) {
    return this.state.documents.findIndex((leaves) => leaves.includes(leaf));
  }

  without(some: Leaf[]) {
    return this.state.documents.map((leaves) => leaves.filter((leaf) => !some.includes(leaf)));
  }

  /** Moves each of these runs of pages to the new document with that id. */
  split(runs: [documentId: number, leaves: Leaf[]][]) {
    const documents = this.without(runs.flatMap(([, leaves]) => leaves));
    for (const [id, leaves] of runs) documents[id - 1] = leaves;
    this.step({ documents: Array.from(documents, (leaves?: Leaf[]) => leaves ?? []) });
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
const STEPS = { deskew: false, dewarp: false };
let filesMade = 0;
/** The rarer events that have really happened. */
const seen = new Set<string>();

function arrive(
  { model, at }: Pick<Scene, 'model' | 'at'>,
  page: Pick<Leaf, 'origin' | 'name' | 'kind'>,
  batch: object,
) {
  const added = PICTURES[page.kind].looks.map((look, part) => ({ ...page, part, look }));
  model.leaves.push(...added);
  model.step({ documents: model.state.documents.with(at, [...model.state.documents[at], ...added]) }, batch);
  return added;
}

function importFiles({ app, model, at }: Omit<Scene, 'page' | 'number'>, kinds: Kind[]) {
  const waiting = kinds.map((kind) => ({ kind, name: `${++filesMade}.jpg` }));
  const paths = waiting.map(({ kind, name }) => fileOf(name, PICTURES[kind].bytes));
  app.library.store.onChange(() => {
    const [origin] = app.library.store.column<number>('SELECT id FROM pages WHERE name = ?', waiting[0]?.name ?? '');
    if (origin) arrive({ model, at }, { origin, ...waiting.shift()! }, waiting);
  });
  return app.add(paths, at + 1).then(() => expect(waiting).toEqual([]));
}

/** A duplex sheet. The model hears of each side as it is stored, and of the turn in which a blank back goes. */
async function scanSheet({ app, model, at }: Scene, kinds: Kind[]) {
  const sides: Leaf[][] = [];
  const importer = {
    addPicture: (picture: Parameters<typeof app.importer.addPicture>[0]) =>
      app.importer.addPicture({
        ...picture,
        onStored: ({ pageIds: [origin] }) =>
          sides.push(arrive({ model, at }, { origin, name: picture.name, kind: kinds[sides.length] }, sides)),
      }),
  };
  const inTurn = (work: () => unknown) =>
    app.editor.inTurn(() => {
      const result = work();
      const live = app.library.store.column('SELECT id FROM live_pages');
      const gone = sides[1].filter(
        (leaf) => leaf.kind === 'blank' && model.placeOf([leaf]) >= 0 && !live.includes(leaf.origin),
      );
      if (gone.length > 0 && seen.add('blank back')) model.step({ documents: model.without(gone) });
      return result;
    });
  const scanner = { scan: () => Readable.from(kinds.map((kind) => PICTURES[kind].bytes)) } as unknown as Scanner;
  const setup: ScanSetup = { source: 'duplex', dpi: 80, color: 'color' };
  const wishes = { documentId: at + 1, setup, dropsBlankBacks: true, signal: new AbortController().signal };
  const run = await runScanner({ ...app, importer, editor: { inTurn } } as never, scanner, wishes);
  expect([run.trouble, run.pages + run.blankBacks]).toEqual([undefined, 2]);
}

/**
 * An edit of a picture's items happens once, to the first page that the id stands for, and not in the trash. `becomes`
 * gives that page's looks and its new followers', or nothing for no change. The picture's other items may be replaced.
 */
async function editItems(
  { app, model, page }: Scene,
  edit: Edit,
  becomes: (leaf: Leaf, look: Look, otherItems: number[]) => { looks: Look[]; replaces?: true } | null,
) {
  const { pages } = app.library;
  let before: { own: StoredPage; others: Leaf[] } | undefined;
  await app.editor.apply('Items', [page.id], (own, engine): Edited | Promise<Edited> => {
    const ofPicture = pages
      .of(own.documentId)
      .filter(({ id, pending, source }) => id !== own.id && !pending && source.key === own.source.key)
      .flatMap((other) => model.leavesOf(other));
    const isItem = (leaf: Leaf) => lookOf(leaf, model.state).item !== null;
    before ??= { own, others: isItem(model.leavesOf(own)[0]) ? ofPicture.filter(isItem) : [] };
    const [leaf] = model.leavesOf(before.own);
    return becomes(leaf, lookOf(leaf, model.state), []) ? edit(own, engine) : { changes: [{}] };
  });
  const { own, others } = before!;
  const [leaf] = model.leavesOf(own);
  const numbers = others.map((other) => lookOf(other, model.state).item!);
  const outcome = model.placeOf([leaf]) >= 0 && becomes(leaf, lookOf(leaf, model.state), numbers);
  if (!outcome) return;
  const order = pages.idsOf(own.documentId).slice(pages.idsOf(own.documentId).indexOf(own.id) + 1);
  const added = outcome.looks.slice(1).map((look, index) => ({ ...leaf, origin: order[index], part: 0, look }));
  const replaced = outcome.replaces ? others : [];
  if (replaced.length > 0) seen.add(added.length > 0 ? 'separated' : 'joined');
  model.leaves.push(...added);
  model.step({
    documents: model.without(replaced).map((all) => all.flatMap((one) => (one === leaf ? [one, ...added] : one))),
    looks: new Map([...model.state.looks, [leaf, outcome.looks[0]]]),
  });
}

const kindOf = (number: number) => (['spread', 'items', 'leaf'] as const)[number % 3];

/** Each is asked for without waiting for those before it, and tells the model when its turn has come. */
const ACTIONS: Record<string, (scene: Scene) => Promise<unknown>> = {
  import: (scene) => importFiles(scene, [kindOf(scene.number), kindOf(scene.number >> 2)]),
  scan: (scene) => scanSheet(scene, [kindOf(scene.number), scene.number % 5 > 0 ? 'blank' : 'items']),

  async rotate({ app, model, page }) {
    await app.editor.apply('Rotate', [page.id], rotate(1));
    const turned = model.leavesOf(page).map((leaf) => {
      const look = lookOf(leaf, model.state);
      return [leaf, { ...look, turns: (look.turns + 1) % 4 }] as const;
    });
    model.step({ looks: new Map([...model.state.looks, ...turned]) });
  },

  addItem: (scene) =>
    editItems(scene, addItem(scene.app.library.pages), (_, look, others) => ({
      looks: [
        { ...look, item: look.item ?? 1 },
        { ...look, half: null, item: Math.max(look.item ?? 1, ...others) + 1 },
      ],
    })),

  joinItems: (scene) =>
    editItems(scene, joinItems(scene.app.library.pages, STEPS), (_, { item, turns }) =>
      item === null ? null : { looks: [{ ...WHOLE, turns }], replaces: true },
    ),

  separateItems: (scene) =>
    editItems(scene, separateItems(scene.app.library.pages, STEPS), ({ kind }) =>
      kind === 'items' ? { looks: PICTURES.items.looks, replaces: true } : null,
    ),

  splitDocument: ({ app, model, page }) =>
    app.editor.inTurn(() => {
      const [first] = model.leavesOf(page);
      const leaves = model.state.documents[model.placeOf([first])];
      if (leaves) model.split([[splitDocument(app.library, page.id), leaves.slice(leaves.indexOf(first))]]);
    }),

  splitStack: ({ app, model, at }) =>
    app.editor.withPages({ documentId: at + 1 }, async (stack) => {
      const leaves = stack.flatMap((page) => model.leavesOf(page));
      const parts = await splitStack(app, stack, { at: 'count', pages: 3 }, UNWATCHED);
      expect(parts).toBe(Math.max(1, Math.ceil(leaves.length / 3)));
      if (parts === 1) return;
      seen.add('split stack');
      const made = app.library.documents.list().slice(1 - parts);
      model.split(made.map(({ id }, index) => [id, leaves.slice(3 * (index + 1), 3 * (index + 2))]));
    }),

  move: ({ app, model, page, number }) =>
    app.editor.inTurn(() => {
      const moving = model.leavesOf(page);
      if (model.placeOf(moving) < 0) return;
      const to = model.placeOf(moving) === 0 ? 1 : 0;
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
      const copies = originals.map((leaf, index) => ({
        ...leaf,
        origin: ids[isPending ? 0 : index],
        part: isPending ? index : 0,
        look: lookOf(leaf, model.state),
      }));
      const following = (leaf: Leaf) =>
        isPending ? (leaf === originals.at(-1) ? copies : []) : copies.filter((_, index) => originals[index] === leaf);
      model.leaves.push(...copies);
      model.step({
        documents: model.state.documents.map((leaves) => leaves.flatMap((leaf) => [leaf, ...following(leaf)])),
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

  file: ({ app, model, at, number }) =>
    app.editor.inTurn(() => {
      const [tag, sender] = [`tag ${number % 3}`, `Sender ${model.past.length}`];
      const { tags } = model.state.filed[at];
      const isOff = tags.includes(tag);
      changeDocuments(app.library, [at + 1], { sender, [isOff ? 'untag' : 'tag']: [tag] });
      const next = isOff ? tags.filter((other) => other !== tag) : [...tags, tag];
      model.step({ filed: model.state.filed.with(at, { sender, tags: next }) });
    }),

  emptyTrash: ({ app, model }) =>
    app.editor.erase(() => {
      model.leaves = model.state.documents.flat();
      model.forget();
      return app.library.trash.empty();
    }),

  async eraseForGood({ app, model, page }) {
    const covered = app.editor.apply('Redact', [page.id], (found) => withRecipe(found, { redactions: [BOX] }));
    const forgotten = model.timesForgotten;
    model.erasing++;
    await Promise.all([covered, app.makePermanent([page.id]).finally(() => model.erasing--)]);
    expect(model.timesForgotten).toBeGreaterThan(forgotten);
  },

  undo: ({ app, model }) => app.editor.inTurn(() => [app.library.history.undo(), model.undo()]),
  redo: ({ app, model }) => app.editor.inTurn(() => [app.library.history.redo(), model.redo()]),

  async export({ app, model, at }) {
    // What was asked for before the export is in it. What is asked for while it waits may be.
    const earlier = [app.importer.inTurn(() => model.past.length), app.editor.inTurn(() => model.past.length)];
    const written = await app.export(at + 1).catch((error) => (error.code === 'empty' ? [] : Promise.reject(error)));
    const allowed = model.past
      .slice(Math.max(...(await Promise.all(earlier))) - 1)
      .map((state) => state.documents[at].map((leaf) => [leaf.name, isWide(leaf, lookOf(leaf, state))]));
    const sizes = written.length > 0 ? pageSizes(written[0].output) : [];
    expect(allowed).toContainEqual(sizes.map(([width, height], index) => [written[index].file, width > height]));
  },
};

function isWide({ kind }: Leaf, { half, turns }: Look) {
  return (kind === 'spread' && half === null) !== (turns % 2 === 1);
}

function expectSame({ library }: Workbench, { state }: Model) {
  const real = library.documents.list().map(({ id }) => {
    const pages = library.pages.of(id);
    return [
      id,
      pages.map(({ source, recipe: { half, item, turns } }) => [source.name, { half, item, turns }]),
    ] as const;
  });
  const modelled = state.documents.map(
    (leaves, index) => [index + 1, leaves.map((leaf) => [leaf.name, lookOf(leaf, state)])] as const,
  );
  const typed = [1, 2].map((id) => ({
    sender: typedFacts(library, id).sender ?? null,
    tags: library.documents.get(id).tags,
  }));
  expect(typed).toEqual(state.filed);
  expect(real.filter(([, pages]) => pages.length > 0)).toEqual(modelled.filter(([, pages]) => pages.length > 0));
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
        const forget = library.history.forget.bind(library.history);
        library.history.forget = () => [forget(), model.erasing > 0 && model.forget()];
        filesMade = 0;
        library.store.onChange(() => {
          const heirs = library.store.all<{ id: number; part: number }>(
            'SELECT id, id - min(id) OVER (PARTITION BY arrival_id) AS part FROM pages WHERE arrival_id IS NOT NULL',
          );
          for (const { id, part } of heirs) if (!model.parts.has(id)) model.parts.set(id, part);
        });
        engine.holds = (job) => job !== 'inspect';
        await importFiles({ app, model, at: 0 }, ['spread', 'leaf', 'items']);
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
        expect(pages.map(({ source }) => source.name).sort()).toEqual(model.leaves.map(({ name }) => name).sort());
        expect(new Set(pages.flatMap((page) => model.leavesOf(page))).size).toBe(model.leaves.length);
        expect(pages.filter(({ recipe }) => recipe.filter !== 'auto')).toEqual([]);
        for (const direction of ['undo', 'redo'] as const) {
          do expectSame(app, model);
          while ((model[direction](), library.history[direction]()));
        }
        expect(library.store.db.pragma('foreign_key_check')).toEqual([]);
      },
    ),
    { numRuns: 40, endOnFailure: true },
  );
  expect([...seen].sort()).toEqual(['blank back', 'joined', 'separated', 'split stack']);
});
