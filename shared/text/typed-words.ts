import { bounds, overlaps, type Quad } from '../maths/geometry';
import type { TypedWord } from '../page/recipe';

/** Those that no redaction comes near. What was typed repeats what is on the paper, so it is erased with it. */
export function uncoveredWords(typed: readonly TypedWord[], redactions: readonly Quad[]): TypedWord[] {
  return typed.filter(({ place }) => !redactions.some((quad) => overlaps(bounds(place), bounds(quad))));
}
