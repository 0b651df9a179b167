/** Draws from [0, 1). */
export type Random = () => number;

/** The Park–Miller generator: the same pictures on every machine. */
export function seeded(seed: number): Random {
  const MODULUS = 2 ** 31 - 1;
  let state = 1 + ((Math.abs(seed) * 7_654_321 + 1_234_567) % (MODULUS - 1));
  return () => (state = (state * 48_271) % MODULUS) / MODULUS;
}

export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[Math.floor(random() * items.length)];
}
