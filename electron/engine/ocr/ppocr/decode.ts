import { advance, type Prefix } from '../lexicon';
import { BLANK, type Frame } from './networks';

/** A character of a line, with the frames from which it was read. */
export interface Character {
  text: string;
  first: number;
  last: number;
  probability: number;
}

/** The paths that are kept from one frame to the next: so many, and within so many nats of the best. */
const BEAM = { width: 12, depth: 7 };

/** In nats. */
const COST = {
  /** A word that is in no lexicon, and each of its letters, so that running two such words together gains little. */
  unknownWord: 1,
  unknownLetter: 0.4,
  /** A change within a word between letters and digits, or from a small letter to a capital. */
  change: 1.5,
};

type Kind = 'small' | 'capital' | 'digit' | 'other';

/** One way to read the frames so far. */
interface Path {
  text: string;
  last?: Link;
  /** Whether the latest frame held the last character, so that a repeat of it is the same one. */
  isOpen: boolean;
  kind: Kind;
  /** The length of the run of letters that it ends in. */
  letters: number;
  /** Where that run stands in the lexicons. Nowhere, once that has been paid for. */
  prefixes: readonly Prefix[];
  cost: number;
}

interface Link extends Character {
  before?: Link;
}

/** The likeliest character of each frame, with repeats and blanks taken out. */
export function bestPath(frames: readonly Frame[]): Character[] {
  const characters: Character[] = [];
  frames.forEach((frame, at) => {
    const [text, probability] = [...frame].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [BLANK, 0]);
    const previous = characters.at(-1);
    if (previous?.text === text && previous.last === at - 1) {
      Object.assign(previous, { last: at, probability: Math.max(probability, previous.probability) });
    } else if (text !== BLANK) characters.push({ text, first: at, last: at, probability });
  });
  return characters;
}

/** A beam search that leans towards real words and plain figures. It changes only what the network is unsure of. */
export function likeliestWords(frames: readonly Frame[], lexicons: readonly Prefix[]): Character[] {
  let paths: Path[] = [{ text: '', isOpen: false, kind: 'other', letters: 0, prefixes: [], cost: 0 }];
  frames.forEach((frame, at) => {
    const next = new Map<string, Path>();
    for (const [text, probability] of frame) {
      if (-Math.log(probability) > BEAM.depth) continue;
      for (const path of paths) {
        const longer = extended(path, { text, first: at, last: at, probability }, lexicons);
        const key = `${Number(longer.isOpen)}${longer.text}`;
        if (longer.cost < (next.get(key)?.cost ?? Infinity)) next.set(key, longer);
      }
    }
    const ranked = [...next.values()].sort((a, b) => a.cost - b.cost);
    if (ranked.length > 0) paths = ranked.slice(0, BEAM.width).filter(({ cost }) => cost < ranked[0].cost + BEAM.depth);
  });
  const [best] = paths.sort((a, b) => a.cost + costOfEnding(a) - b.cost - costOfEnding(b));
  const characters: Character[] = [];
  for (let link = best.last; link; link = link.before) characters.unshift(link);
  return characters;
}

function extended(path: Path, character: Character, lexicons: readonly Prefix[]): Path {
  const { text, probability } = character;
  const cost = path.cost - Math.log(probability);
  if (text === BLANK) return { ...path, isOpen: false, cost };
  if (path.isOpen && path.last?.text === text) {
    const last = { ...path.last, last: character.last, probability: Math.max(probability, path.last.probability) };
    return { ...path, last, cost };
  }
  const kind = kindOf(text);
  const longer = {
    text: path.text + text,
    last: { ...character, before: path.last },
    isOpen: true,
    kind,
    letters: isLetter(kind) ? path.letters + 1 : 0,
    prefixes: isLetter(kind) ? advance(path.letters > 0 ? path.prefixes : lexicons, text) : [],
  };
  const isUnknown = isLetter(kind) && longer.prefixes.length === 0;
  const paid = path.letters > 0 && path.prefixes.length === 0 ? costOfUnknown(path.letters) : 0;
  const owed = isUnknown && lexicons.length > 0 ? costOfUnknown(longer.letters) - paid : 0;
  return { ...longer, cost: cost + (isLetter(kind) ? owed : costOfEnding(path)) + costOfChange(path.kind, kind) };
}

function costOfEnding({ prefixes, letters }: Path): number {
  return prefixes.length > 0 && !prefixes.some(({ isWord }) => isWord) ? costOfUnknown(letters) : 0;
}

function costOfUnknown(letters: number): number {
  return COST.unknownWord + COST.unknownLetter * letters;
}

function costOfChange(from: Kind, to: Kind): number {
  const isMixed = (from === 'digit' && isLetter(to)) || (isLetter(from) && to === 'digit');
  return isMixed || (from === 'small' && to === 'capital') ? COST.change : 0;
}

function kindOf(character: string): Kind {
  if (/\p{Lu}/u.test(character)) return 'capital';
  if (/\p{L}/u.test(character)) return 'small';
  return /\d/.test(character) ? 'digit' : 'other';
}

function isLetter(kind: Kind): boolean {
  return kind === 'small' || kind === 'capital';
}
