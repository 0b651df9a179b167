/** "1 page", "1,200 pages". */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString('en')} ${amount === 1 ? noun : plural}`;
}

export function fileSize(bytes: number): string {
  return bytes < 999_500
    ? `${Math.max(1, Math.round(bytes / 1e3))} kB`
    : `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
}

const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

/** The time for today, the date for any other day. */
export function when(time: number): string {
  return (new Date(time).toDateString() === new Date().toDateString() ? TIME : DATE).format(time);
}

const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });

/** A date such as `2026-03-14`, as the system writes it. */
export function day(date: string): string {
  return DAY.format(new Date(date));
}

const moneyFormats = new Map<string | null, Intl.NumberFormat>();

export function money(total: string, currency: string | null): string {
  const format =
    moneyFormats.get(currency) ??
    // No digit is rounded away, whatever the currency usually has.
    new Intl.NumberFormat(undefined, {
      ...(currency ? { style: 'currency', currency } : { minimumFractionDigits: 2 }),
      maximumFractionDigits: 3,
    });
  moneyFormats.set(currency, format);
  return format.format(Number(total));
}
