/** ITU-T T.88, table E.1: each state's probability, its successors after either symbol, and whether the rarer swaps them. */
// prettier-ignore
const STATES = [
  0x5601, 1, 1, 1,   0x3401, 2, 6, 0,   0x1801, 3, 9, 0,   0x0ac1, 4, 12, 0,  0x0521, 5, 29, 0,  0x0221, 38, 33, 0,
  0x5601, 7, 6, 1,   0x5401, 8, 14, 0,  0x4801, 9, 14, 0,  0x3801, 10, 14, 0, 0x3001, 11, 17, 0, 0x2401, 12, 18, 0,
  0x1c01, 13, 20, 0, 0x1601, 29, 21, 0, 0x5601, 15, 14, 1, 0x5401, 16, 14, 0, 0x5101, 17, 15, 0, 0x4801, 18, 16, 0,
  0x3801, 19, 17, 0, 0x3401, 20, 18, 0, 0x3001, 21, 19, 0, 0x2801, 22, 19, 0, 0x2401, 23, 20, 0, 0x2201, 24, 21, 0,
  0x1c01, 25, 22, 0, 0x1801, 26, 23, 0, 0x1601, 27, 24, 0, 0x1401, 28, 25, 0, 0x1201, 29, 26, 0, 0x1101, 30, 27, 0,
  0x0ac1, 31, 28, 0, 0x09c1, 32, 29, 0, 0x08a1, 33, 30, 0, 0x0521, 34, 31, 0, 0x0441, 35, 32, 0, 0x02a1, 36, 33, 0,
  0x0221, 37, 34, 0, 0x0141, 38, 35, 0, 0x0111, 39, 36, 0, 0x0085, 40, 37, 0, 0x0049, 41, 38, 0, 0x0025, 42, 39, 0,
  0x0015, 43, 40, 0, 0x0009, 44, 41, 0, 0x0005, 45, 42, 0, 0x0001, 45, 43, 0, 0x5601, 46, 46, 0,
];

/** The adaptive arithmetic coder of T.88, annex E. */
export class MqCoder {
  /** For each context, its place in `STATES`, and its likelier symbol. */
  readonly #states: Uint8Array;
  readonly #likelier: Uint8Array;
  /** The first is a stand-in for the byte before the data. */
  readonly #bytes = [0];
  #interval = 0x8000;
  #code = 0;
  #shiftsLeft = 12;

  constructor(contexts: number) {
    [this.#states, this.#likelier] = [new Uint8Array(contexts), new Uint8Array(contexts)];
  }

  encode(context: number, bit: number): void {
    const state = this.#states[context];
    const rarer = STATES[state];
    const isLikelier = bit === this.#likelier[context];
    this.#interval -= rarer;
    if (isLikelier && this.#interval >= 0x8000) {
      this.#code += rarer;
      return;
    }
    // The larger part of the interval always goes to the likelier symbol.
    if (isLikelier === this.#interval < rarer) this.#interval = rarer;
    else this.#code += rarer;
    if (!isLikelier) this.#likelier[context] ^= STATES[state + 3];
    this.#states[context] = 4 * STATES[state + (isLikelier ? 1 : 2)];
    do {
      this.#interval <<= 1;
      this.#code <<= 1;
      if (--this.#shiftsLeft === 0) this.#putByte();
    } while (this.#interval < 0x8000);
  }

  finish(): Uint8Array {
    const top = this.#code + this.#interval;
    this.#code |= 0xffff;
    if (this.#code >= top) this.#code -= 0x8000;
    for (let count = 0; count < 2; count++) {
      this.#code <<= this.#shiftsLeft;
      this.#putByte();
    }
    const ending = this.#bytes.at(-1) === 0xff ? [0xac] : [0xff, 0xac];
    return Uint8Array.from(this.#bytes.slice(1).concat(ending));
  }

  /** After 0xff only seven bits follow, so that a carry never runs further back. */
  #putByte(): void {
    const last = this.#bytes.length - 1;
    if (this.#bytes[last] !== 0xff && this.#code >= 0x8000000) {
      this.#bytes[last]++;
      this.#code &= 0x7ffffff;
    }
    this.#shiftsLeft = this.#bytes[last] === 0xff ? 7 : 8;
    this.#bytes.push(this.#code >>> (27 - this.#shiftsLeft));
    this.#code &= (1 << (27 - this.#shiftsLeft)) - 1;
  }
}
