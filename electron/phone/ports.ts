import { randomInt } from 'node:crypto';

/** Above the ports that browsers refuse, and below those that systems hand out by themselves. */
const RANGE = [20_000, 32_000] as const;
const SPARES = 8;

/** Chosen once and remembered: a phone's browser shows what a page has stored only to the same address and port. */
export function choosePort(): number {
  return randomInt(...RANGE);
}

/** The spares are the same each time too, in case the usual port is taken for good. Last comes any free port. */
export function portsFrom(usual: number): number[] {
  return [...Array.from({ length: 1 + SPARES }, (_, step) => usual + step), 0];
}
