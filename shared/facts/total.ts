import { median, sum } from '../maths/statistics';
import type { Amount } from './amounts';
import { bestBy, CLEARLY_READ, elect, groupsOf, legibility, type Bar, type Candidate } from './ballot';
import type { Fact } from './fact';
import type { Role } from './vocabulary/amounts';

const LABEL_POINTS: Readonly<Record<Role, number>> = {
  payable: 4,
  total: 3,
  balance: 1.5,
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
  const amounts = printed.filter((amount) => amount.cents > 0 && !isSuggested(amount, printed));
  const prices = amounts.filter(({ isPrice }) => isPrice || !usesDecimals);
  const settled = settlements(prices);
  const totals = prices.filter(isTotal);
  const usualHeight = median(amounts.map(({ height }) => height));

  const candidates = groupsOf(amounts, ({ cents }) => cents).map((repeats): Candidate => {
    const best = bestBy(repeats, (amount) => labelPoints(amount, prices));
    const { cents, role } = best;
    const evidence: Record<keyof typeof POINTS, boolean> = {
      paid: settled.some(({ due, by }) => due === cents && by !== best),
      taxed: includesTax(cents, prices, rates),
      added: addsUp(best, prices) || joinsTwoTotals(best, totals),
      repeat: repeats.length > 1,
      large: best.height > LARGE * usualHeight,
      part: isPartOfATotal(best, prices),
      tendered: role === 'payment' && settled.some(({ due, by }) => by.cents === cents && due !== cents),
      bare: !repeats.some((amount) => prices.includes(amount)),
    };
    const names = Object.keys(POINTS) as (keyof typeof POINTS)[];
    const isBorneOut = evidence.paid || evidence.taxed || evidence.added || evidence.repeat;
    const isContradicted = settled.length > 0 && !settled.some(({ due }) => due === cents);
    const isOutvoted = isContradicted && settled.some(({ due }) => totals.some((other) => other.cents === due));
    return {
      value: `${isRefund(repeats) ? '-' : ''}${(cents / 100).toFixed(2)}`,
      place: best.place,
      points: labelPoints(best, prices) + sum(names.map((name) => Number(evidence[name]) * POINTS[name])),
      isSuspect:
        isOutvoted ||
        (!isBorneOut && (isContradicted || legibility(best.place) < CLEARLY_READ || isOutdone(best, prices))),
    };
  });
  return elect(candidates, BAR);
}

function isTotal({ role }: Amount): boolean {
  return role === 'total' || role === 'payable';
}

/** A table of tips gives, in each row, a tip and what the total would be with it. */
function isSuggested(amount: Amount, all: readonly Amount[]): boolean {
  const isBesideTip = (own: Amount): boolean =>
    isTotal(own) && all.some(({ row, role }) => row === own.row && role === 'aside');
  return isBesideTip(amount) && all.filter(isBesideTip).length > 1;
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

function joinsTwoTotals(whole: Amount, totals: readonly Amount[]): boolean {
  const earlier = totals.slice(0, Math.max(0, totals.indexOf(whole))).map(({ cents }) => cents);
  return earlier.some((one) => earlier.some((other) => one < other && one + other === whole.cents));
}

/**
 * Whether another total is this one with its tax, a tip, a discount or the rounding of cash; or a later one is this
 * one with a fellow. One that calls itself payable gives way only to a later one that does too.
 */
function isPartOfATotal(part: Amount, amounts: readonly Amount[]): boolean {
  const extras = amounts.filter(({ role }) => role === 'tax' || role === 'aside').map(signed);
  const fellows = amounts.filter((other) => isTotal(other) && other.cents !== part.cents).map(signed);
  return amounts.filter(isTotal).some((whole) => {
    const [isLater, rest] = [amounts.indexOf(whole) > amounts.indexOf(part), whole.cents - part.cents];
    if (part.role === 'payable' && !(isLater && whole.role === 'payable')) return false;
    return extras.includes(rest) || (isLater && fellows.includes(rest));
  });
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
  const totals = repeats.filter(isTotal);
  return totals.length > 0 && totals.every(({ isNegative }) => isNegative);
}
