import type { PageSummary } from '#shared/app/library';
import type { Blank } from '#shared/ipc/signing';
import { isOnPage, isWipe, type Drawing, type Mark } from '#shared/marks/mark';
import {
  bounds,
  boxCorners,
  centreOf,
  contains,
  middleOf,
  type Box,
  type Point,
  type Size,
} from '#shared/maths/geometry';
import { PAPER_SIZES } from '#shared/page/sheet';
import { api } from '../../app/api';
import { finishBeforeClosing } from '../../app/closing';
import { library } from '../../app/library.svelte';
import { loaded } from '../../ui/loaded.svelte';
import { letter } from './lettering';
import {
  INKS,
  newId,
  penAt,
  penIn,
  penOf,
  retypedPlace,
  signatureAt,
  textPlace,
  tickAt,
  wipeIn,
  type Pen,
} from './placing';
import { signatures } from './signatures.svelte';

export type Instrument = 'text' | 'date' | 'tick' | 'signature' | 'highlight' | 'wipe' | 'lift';

/** Such an instrument is used by drawing a box, and the others by a click. */
export function isDragged(instrument: Instrument): boolean {
  return ['highlight', 'wipe', 'lift'].includes(instrument);
}

/** These last from page to page. */
export const desk: { instrument: Instrument; ink: keyof typeof INKS } = $state({ instrument: 'text', ink: 'black' });

interface Typing {
  pen: Pen;
  text: string;
  /** The mark that is being retyped, or the wipe over a field's old entry. */
  replaces?: Extract<Mark, { kind: 'text' }>;
  clears?: Mark[];
}

/** The marks of one page, in shares of it, while it is being filled in. */
export class Signing {
  typing = $state<Typing>();
  /** The mark that takes the focus when it appears. */
  newest = $state<string>();
  /** Marks as they are shown until the library has them so. */
  #drafts = $state.raw<Mark[]>([]);
  #isOpen = true;
  readonly #saved;

  constructor(private readonly page: () => PageSummary) {
    this.#saved = loaded(
      () => ({ id: page().id, revision: page().revision }),
      () => this.#load(),
    );
  }

  get isReady(): boolean {
    return this.#saved.value !== undefined;
  }

  get paper(): Size {
    return this.#saved.value?.paper ?? PAPER_SIZES.a4;
  }

  get marks(): Mark[] {
    const all = [...(this.#saved.value?.marks ?? []), ...this.#drafts];
    return Object.values(Object.fromEntries(all.map((mark) => [mark.id, mark])));
  }

  /** Shows a mark in a new place without saving it. */
  preview(mark: Mark): void {
    this.#drafts = [...this.#drafts.filter(({ id }) => id !== mark.id), mark];
  }

  abandon(...marks: Mark[]): void {
    this.#drafts = this.#drafts.filter((draft) => !marks.includes(draft));
  }

  /** As one undo step. */
  async save(put: Mark[], removed: readonly Mark[] = []): Promise<void> {
    for (const mark of put) this.preview(mark);
    try {
      await finishBeforeClosing(api.changeMarks({ id: this.page().id, put, remove: removed.map(({ id }) => id) }));
      await library.refresh();
      // Or the mark would jump back to its old place for a moment.
      while (this.#saved.stale && this.#isOpen) await new Promise((resolve) => setTimeout(resolve, 20));
    } finally {
      this.abandon(...put);
    }
  }

  /** Keeps what was being typed. */
  close(): void {
    this.#isOpen = false;
    void this.finishTyping();
  }

  remove(mark: Mark): Promise<void> {
    return this.save([], [mark]);
  }

  /** The text, tick or signature that has been put in a field. */
  entryIn({ box }: Blank): Mark | undefined {
    return this.marks.find((mark) => 'drawing' in mark && contains(box, middleOf(mark.place)));
  }

  /** Uses the instrument in hand at a point of the page. */
  async useAt(point: Point): Promise<void> {
    const { instrument } = desk;
    if (instrument === 'tick') await this.#add(tickAt(point, INKS[desk.ink], this.paper));
    else if (instrument === 'signature') await this.#sign(point);
    else await this.#type({ pen: penAt(point, this.paper), text: '' }, true);
  }

  /** A field says itself what it takes, but a line for text may be meant for a date or a signature. */
  async fill(blank: Blank, all: readonly Blank[]): Promise<void> {
    const { kind, box } = blank;
    const entry = this.entryIn(blank);
    if (kind === 'tick') await this.#toggle(blank, all);
    else if (entry) this.retype(entry);
    else if (kind === 'signature' || desk.instrument === 'signature') await this.#sign(box);
    else await this.#type({ pen: penIn(box, this.paper), text: '', clears: this.#clearing(blank) }, false);
  }

  cover(kind: 'wipe' | 'highlight', box: Box): Promise<void> {
    return this.#add({ id: newId(), kind, place: boxCorners(box) });
  }

  retype(mark: Mark): void {
    if (mark.kind === 'text')
      this.typing = { pen: penOf(mark.place, linesIn(mark.text), this.paper), text: mark.text, replaces: mark };
  }

  async finishTyping(takesFocus = false): Promise<void> {
    const { typing, paper } = this;
    this.typing = undefined;
    if (!typing) return;
    const { pen, replaces, clears = [] } = $state.snapshot(typing) as Typing;
    const text = typing.text.trimEnd().replaceAll('\t', ' ');
    if (text === '') return replaces && this.remove(replaces);
    if (text === replaces?.text) return void (this.newest = takesFocus ? replaces.id : undefined);
    const lettering = letter(text, replaces?.drawing.colour ?? INKS[desk.ink]);
    const place = replaces
      ? retypedPlace(replaces.place, linesIn(replaces.text), linesIn(text), lettering.drawing, paper)
      : textPlace(pen, linesIn(text), lettering.drawing, paper);
    const mark: Mark = { id: replaces?.id ?? newId(), kind: 'text', place, ...lettering };
    if (takesFocus) this.newest = mark.id;
    await this.save([...clears, mark]);
  }

  async #toggle(blank: Blank, all: readonly Blank[]): Promise<void> {
    const group = all.filter((other) => other === blank || (other.group !== undefined && other.group === blank.group));
    const isTicked = this.entryIn(blank) !== undefined || this.#clearing(blank).length > 0;
    const tick = isTicked ? [] : [tickAt(blank.box, INKS[desk.ink], this.paper)];
    await this.save(
      [...group.flatMap((one) => this.#clearing(one)), ...tick],
      group.flatMap((one) => this.entryIn(one) ?? []),
    );
  }

  /** The wipe that takes away the entry that a PDF's own field came with, if that still shows. */
  #clearing(blank: Blank): Mark[] {
    const isWiped = this.marks.some((mark) => isWipe(mark) && contains(bounds(mark.place), centreOf(blank.box)));
    return blank.isFilled && !isWiped ? [wipeIn(blank, this.paper)] : [];
  }

  async #type(typing: Typing, takesFocus: boolean): Promise<void> {
    void this.finishTyping();
    const today = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' }).format();
    this.typing = desk.instrument === 'date' ? { ...typing, text: today } : typing;
    if (desk.instrument === 'date') await this.finishTyping(takesFocus);
  }

  async #sign(where: Point | Box): Promise<void> {
    const drawing: Drawing | undefined = signatures.chosen?.drawing ?? (await signatures.make());
    if (drawing) await this.#add(signatureAt(where, drawing, this.paper));
  }

  #add(mark: Mark): Promise<void> {
    this.newest = mark.id;
    return this.save([mark]);
  }

  async #load(): Promise<{ marks: Mark[]; paper: Size }> {
    const { id, recipe } = this.page();
    const [places, [paper]] = await Promise.all([
      api.placeOnPage({ id, quads: recipe.marks.map(({ place }) => place) }),
      api.paperSizes([id]),
    ]);
    return { marks: recipe.marks.map((mark, at) => ({ ...mark, place: places[at] })).filter(isOnPage), paper };
  }
}

function linesIn(text: string): number {
  return text.split('\n').length;
}
