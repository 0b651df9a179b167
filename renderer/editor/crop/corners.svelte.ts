import type { PageSummary } from '#shared/app/library';
import { between, frameCorners, isConvex, mapQuad, type Point, type Quad, type Segment } from '#shared/maths/geometry';
import { invert, project } from '#shared/maths/homography';
import { moveCorner, moveSide, shifted, sideOf, snapCorner, snapSide } from '#shared/maths/quad-editing';
import { api } from '../../app/api';
import { library } from '../../app/library.svelte';

/** Milliseconds after the last arrow key before the corners are saved, so that a run of nudges is one undo step. */
const NUDGE_PAUSE = 450;

export interface Handle {
  kind: 'corner' | 'side';
  index: number;
  label: string;
}

/** Clockwise, which is the order of Tab. */
export const HANDLES: Handle[] = [
  ['Top-left corner', 'Top edge'],
  ['Top-right corner', 'Right edge'],
  ['Bottom-right corner', 'Bottom edge'],
  ['Bottom-left corner', 'Left edge'],
].flatMap(([corner, side], index): Handle[] => [
  { kind: 'corner', index, label: corner },
  { kind: 'side', index, label: side },
]);

/** A page's corners while a person moves them. */
export class Corners {
  /** Moved, and not saved yet. */
  draft = $state.raw<Quad>();
  /** The handle that the loupe follows. */
  active = $state.raw<Handle>();
  #nudging?: number;

  constructor(private readonly page: () => PageSummary) {}

  /** For an aligned page, this is where its template lies. */
  get saved(): Quad {
    const {
      recipe: { corners, alignment },
      info,
    } = this.page();
    const aligned =
      alignment && mapQuad(frameCorners(alignment.size), (corner) => project(invert(alignment.homography), corner));
    return aligned && isConvex(aligned) ? aligned : (corners ?? frameCorners(info));
  }

  get quad(): Quad {
    return this.draft ?? this.saved;
  }

  place({ kind, index }: Handle): Point {
    return kind === 'corner' ? this.quad[index] : between(...sideOf(this.quad, index), 0.5);
  }

  hold(handle: Handle): void {
    clearTimeout(this.#nudging);
    this.active = handle;
  }

  /** Moves a handle by `offset` from where it was in `start`, and onto an edge if one is within `reach`. */
  move(handle: Handle, start: Quad, offset: Point, edges: readonly Segment[] = [], reach = 0): void {
    const { info } = this.page();
    const moved = shifted(sideOf(start, handle.index), offset);
    this.hold(handle);
    this.draft =
      handle.kind === 'corner'
        ? moveCorner(start, handle.index, snapCorner(moved[0], edges, reach), info)
        : moveSide(start, handle.index, snapSide(moved, edges, reach), info);
  }

  nudge(handle: Handle, offset: Point): void {
    this.move(handle, this.quad, offset);
    const save = this.#saver();
    this.#nudging = window.setTimeout(() => void save(), NUDGE_PAUSE);
  }

  save(): Promise<void> {
    clearTimeout(this.#nudging);
    return this.#saver()();
  }

  cancel(): void {
    this.draft = this.active = undefined;
  }

  /** Takes note of the page now, since the editor may have moved on by the time a nudge is saved. */
  #saver(): () => Promise<void> {
    const [{ id, info }, corners] = [this.page(), this.draft];
    return async () => {
      this.active = undefined;
      if (!corners) return;
      try {
        await api.cropPages({ ids: [id], crop: { corners, on: info } });
      } finally {
        await library.refresh(() => this.draft === corners && (this.draft = undefined));
      }
    };
  }
}
