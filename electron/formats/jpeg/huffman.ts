/** As a file stores it: how many codes there are of each length from 1 to 16, and their symbols, shortest first. */
export interface HuffmanTable {
  counts: Uint8Array;
  symbols: Uint8Array;
}

interface Code {
  symbol: number;
  bits: number;
  length: number;
}

export const LONGEST_CODE = 16;

/** Takes the last code, which is all ones and must not be used. */
const RESERVED = 256;

export function codesOf({ counts, symbols }: HuffmanTable): Code[] {
  const codes: Code[] = [];
  for (let length = 1, bits = 0; length <= LONGEST_CODE; length++, bits *= 2) {
    for (let left = counts[length - 1]; left > 0; left--)
      codes.push({ symbol: symbols[codes.length], bits: bits++, length });
  }
  return codes;
}

/** The table that is shortest for symbols that occur so often. */
export function fitTable(frequencies: Uint32Array): HuffmanTable {
  const used = [...frequencies.keys()].filter((symbol) => frequencies[symbol] > 0);
  let lengths: Uint8Array;
  // Rare symbols are made out to be commoner until no code is too long.
  for (let floor = 1; ; floor *= 2) {
    lengths = codeLengths(used.map((symbol) => ({ symbols: [symbol], weight: Math.max(floor, frequencies[symbol]) })));
    if (lengths[RESERVED] <= LONGEST_CODE) break;
  }
  const counts = new Uint8Array(LONGEST_CODE);
  for (const symbol of used) counts[lengths[symbol] - 1]++;
  return { counts, symbols: Uint8Array.from(used.sort((a, b) => lengths[a] - lengths[b])) };
}

function codeLengths(leaves: readonly { symbols: number[]; weight: number }[]): Uint8Array {
  const lengths = new Uint8Array(RESERVED + 1);
  const trees = [{ symbols: [RESERVED], weight: 0 }, ...leaves].sort((a, b) => a.weight - b.weight);
  while (trees.length > 1) {
    const [one, other] = trees.splice(0, 2);
    const joined = { symbols: one.symbols.concat(other.symbols), weight: one.weight + other.weight };
    for (const symbol of joined.symbols) lengths[symbol]++;
    trees.splice(trees.findLastIndex(({ weight }) => weight <= joined.weight) + 1, 0, joined);
  }
  return lengths;
}
