import { median, sum } from '../maths/statistics';
import type { Amount } from './amounts';
import { bestBy, CLEARLY_READ, elect, groupsOf, legibility, type Bar, type Candidate } from './ballot';
import type { Fact } from './fact';
import type { Role } from './vocabulary/amounts';

const LABEL_POINTS: Readonly<Record<Role, number>> = {
  payable: 4,
  total: 3,
  payment: 1,
  net: 0.5,
  tax: 0,
  change: 0,
  aside: 0,
};
const POINTS = { paid: 2, taxed: 1.5, added: 1, repeat: 0.5, large: 0.5, part: -2.5, tendered: -3, bare: -1.5 };
const BAR: Bar = { least: 2, sure: 3, lead: 1.5 };

/** As shares of the net amount, the world over. */
const TAX_RATE = { least: 0.02, most: 0.28 };

/** In hundredths: how far rounding may move a tax. */
const ROUNDING = 1;

/** Type this many times as tall as that of the other amounts is meant to be seen. */
const LARGE = 1.3;

/** What the document comes to. Its label proposes it; the payment, the tax and the items must bear it out. */
export function totalOf(printed: readonly Amount[], rates: readonly number[], usesDecimals: boolean): Fact | null {
  const amounts = printed.filter(({ cents }) => cents > 0);
  const prices = amounts.filter(({ isPrice }) => isPrice || !usesDecimals);
  const settled = settlements(prices);
  const usualHeight = median(amounts.map(({ height }) => height));

  const candidates = groupsOf(amounts, ({ cents }) => cents).map((repeats): Candidate => {
    const best = bestBy(repeats, (amount) => labelPoints(amount, prices));
    const { cents, role } = best;
    const evidence: Record<keyof typeof POINTS, boolean> = {
      paid: settled.some(({ due, by }) => due === cents && by !== best),
      taxed: includesTax(cents, prices, rates),
      added: addsUp(best, prices),
      repeat: repeats.length > 1,
      large: best.height > LARGE * usualHeight,
      part: role !== 'payable' && isPartOfATotal(cents, prices),
      tendered: role === 'payment' && settled.some(({ due, by }) => by.cents === cents && due !== cents),
      bare: !repeats.some((amount) => prices.includes(amount)),
    };
    const names = Object.keys(POINTS) as (keyof typeof POINTS)[];
    const isBorneOut = evidence.paid || evidence.taxed || evidence.added || evidence.repeat;
    const isContradicted = settled.length > 0 && !settled.some(({ due }) => due === cents);
    return {
      value: `${isRefund(repeats) ? '-' : ''}${(cents / 100).toFixed(2)}`,
      place: best.place,
      points: labelPoints(best, prices) + sum(names.map((name) => Number(evidence[name]) * POINTS[name])),
      isSuspect: !isBorneOut && (isContradicted || legibility(best.place) < CLEARLY_READ || isOutdone(best, prices)),
    };
  });
  return elect(candidates, BAR);
}

/** In a row of several, such as the foot of a table of taxes, the label belongs to the largest. */
function labelPoints({ role, row, cents }: Amount, all: readonly Amount[]): number {
  const isLargest = !all.some((other) => other.row === row && other.role === role && other.cents > cents);
  return role && isLargest ? LABEL_POINTS[role] : 0;
}

/** What each payment says was due, once any change is taken off. */
function settlements(amounts: readonly Amount[]): { due: number; by: Amount }[] {
  const change = amounts.find(({ role }) => role === 'change')?.cents ?? 0;
  return amounts
    .filter(({ role }) => role === 'payment')
    .map((by) => ({ due: by.cents > change ? by.cents - change : by.cents, by }));
}

/** Whether a net amount and its taxes add up to it, or a printed rate of it is printed too. */
function includesTax(gross: number, amounts: readonly Amount[], rates: readonly number[]): boolean {
  const isPrinted = (cents: number): boolean => amounts.some((other) => Math.abs(other.cents - cents) <= ROUNDING);
  const named = [...new Set(amounts.filter(({ role }) => role === 'tax').map(({ cents }) => cents))];
  const isTax = (tax: number): boolean => tax >= TAX_RATE.least * (gross - tax) && tax <= TAX_RATE.most * (gross - tax);
  return (
    [...named, sum(named)].some((tax) => isTax(tax) && isPrinted(gross - tax)) ||
    rates.map((rate) => (gross * rate) / (100 + rate)).some((tax) => isTax(tax) && isPrinted(tax))
  );
}

/** Whether the last amounts of the rows above it, up to some row, come to it. */
function addsUp(total: Amount, amounts: readonly Amount[]): boolean {
  const above = amounts.slice(0, Math.max(0, amounts.indexOf(total))).filter(({ row }) => row !== total.row);
  const items = groupsOf(above, ({ row }) => row).map((row) => bestBy(row, ({ place }) => place.words[0].box[0]));
  let running = 0;
  return items.reverse().some((item, index) => {
    if (item.role !== 'total' && item.role !== 'net') running += signed(item);
    return index > 0 && running === total.cents;
  });
}

/** Whether another total is this one with its tax, a tip, a discount or the rounding of cash. */
function isPartOfATotal(cents: number, amounts: readonly Amount[]): boolean {
  const extras = amounts.filter(({ role }) => role === 'tax' || role === 'aside').map(signed);
  return amounts.some(
    ({ role, cents: whole }) => (role === 'total' || role === 'payable') && extras.includes(whole - cents),
  );
}

/** A total that is less than some other price on the page has probably lost a digit. */
function isOutdone({ cents }: Amount, amounts: readonly Amount[]): boolean {
  return amounts.some((other) => other.cents > cents && other.role !== 'payment' && other.role !== 'change');
}

function signed({ cents, isNegative }: Amount): number {
  return isNegative ? -cents : cents;
}

/** Some tills print every payment with a minus, so only the total's own sign counts. */
function isRefund(repeats: readonly Amount[]): boolean {
  const totals = repeats.filter(({ role }) => role === 'total' || role === 'payable');
  return totals.length > 0 && totals.every(({ isNegative }) => isNegative);
}
