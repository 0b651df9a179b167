import { currencyMeant } from '../facts/currency';
import type { FiledFacts } from './facts';

type Amount = Pick<FiledFacts, 'total' | 'currency'>;

/** The most decimals that a currency has. Sums are made in whole units of that size, and so are exact. */
const DECIMALS = 3;

const CURRENCY = String.raw`(\p{Sc}|[a-z]{3})?`;
const AMOUNT = new RegExp(String.raw`^(-?)${CURRENCY}(-?)([\d.,]*\d)${CURRENCY}$`, 'iu');

/** An amount as a person writes it, such as `1.234,50 €` or `USD -12`. Undefined if it is none. `locale` says whose `$`. */
export function parseAmount(text: string, locale: string): { total: string; currency?: string } | undefined {
  const match = AMOUNT.exec(text.replace(/[\s'’]/g, '').replace(/[−–]/, '-'));
  if (!match) return undefined;
  const [, minus, , innerMinus, figure] = match;
  const unit = (match.at(2) ?? match.at(5))?.toUpperCase();
  const currency = unit?.length === 1 ? (currencyMeant([unit], locale) ?? unit) : unit;
  if (currency && !Intl.supportedValuesOf('currency').includes(currency)) return undefined;

  const decimals = decimalsOf(currency);
  // Three digits after the last mark are thousands, unless the currency has so many decimals.
  const [, whole, mark = '', fraction = ''] = (new RegExp(`^(.*?)(?:([.,])(\\d{1,${Math.max(2, decimals)}}))?$`).exec(
    figure,
  ) ?? []) as (string | undefined)[];
  if (!/^(\d{0,12}|[1-9]\d{0,2}([.,]\d{2,3}){0,3}[.,]\d{3})$/.test(whole ?? '') || (mark && whole?.includes(mark)))
    return undefined;
  const units = Number(whole?.replace(/\D/g, ''));
  const sign = (minus || innerMinus) && units + Number(fraction) > 0 ? '-' : '';
  return { total: `${sign}${units}.${fraction.padEnd(2, '0')}`, currency };
}

function decimalsOf(currency?: string | null): number {
  if (!currency) return 2;
  return new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ?? 2;
}

export interface Sum extends Amount {
  total: string;
  /** How many documents it is the sum of. */
  count: number;
}

/** One for each currency, the most used first. Totals with no currency have a sum of their own. */
export function sumTotals(documents: readonly Amount[]): Sum[] {
  const sums = new Map<string | null, { units: number; count: number }>();
  for (const { total, currency } of documents) {
    if (total === null) continue;
    let sum = sums.get(currency);
    if (!sum) sums.set(currency, (sum = { units: 0, count: 0 }));
    sum.units += Math.round(Number(total) * 10 ** DECIMALS);
    sum.count++;
  }
  return Array.from(sums, ([currency, { units, count }]) => ({
    total: (units / 10 ** DECIMALS).toFixed(units % 10 === 0 ? 2 : DECIMALS),
    currency,
    count,
  })).sort((a, b) => b.count - a.count);
}
