import type { Look } from '#shared/ipc/pages';
import { isPaper, KINDS, type Kind, type Recipe } from '#shared/page/recipe';

const WHITE_PAPER = 'The paper goes white.';

export const KIND_WORDS: Record<Kind, { label: string; hint: string }> = {
  sheet: { label: 'Paper', hint: WHITE_PAPER },
  book: { label: 'Book', hint: WHITE_PAPER },
  card: { label: 'Card or colour print', hint: 'Shadows fade, and its own colours stay.' },
  photograph: { label: 'Photograph', hint: 'Its tones stay as they are.' },
  board: { label: 'Whiteboard', hint: 'The board goes white, and the faintest strokes stay.' },
};

export const KIND_OPTIONS = KINDS.map((value) => ({ value, label: KIND_WORDS[value].label }));

/** A photograph starts with no cleaning, under which calling it paper would change nothing. */
export function lookAs(kind: Kind, old: Recipe): Look {
  const startsCleaning = old.filter === 'original' && !isPaper(old.kind) && isPaper(kind);
  return { kind, isKindChosen: true, ...(startsCleaning && { filter: 'auto' }) };
}
