import { bestBy, groupsOf } from './ballot';

/** Each currency that is recognised, with the regions that use it and the signs that are printed for it. */
const CURRENCIES: readonly (readonly [code: string, regions: string, signs?: string])[] = [
  ['EUR', 'AD AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MC ME MT NL PT SI SK SM', '€ Euro EURO'],
  ['USD', 'US EC PR SV', '$ US$'],
  ['GBP', 'GB GG IM JE', '£'],
  ['CHF', 'CH LI', 'Fr. SFr'],
  ['CAD', 'CA', '$ C$ CA$'],
  ['AUD', 'AU', '$ A$ AU$'],
  ['NZD', 'NZ', '$ NZ$'],
  ['SGD', 'SG', '$ S$'],
  ['HKD', 'HK', '$ HK$'],
  ['TWD', 'TW', '$ NT$ 元'],
  ['MXN', 'MX', '$'],
  ['ARS', 'AR', '$'],
  ['CLP', 'CL', '$'],
  ['COP', 'CO', '$'],
  ['BRL', 'BR', 'R$'],
  ['PEN', 'PE', 'S/'],
  ['SEK', 'SE', 'kr Kr KR'],
  ['NOK', 'NO', 'kr Kr KR'],
  ['DKK', 'DK', 'kr Kr KR'],
  ['ISK', 'IS', 'kr Kr KR'],
  ['PLN', 'PL', 'zł zl'],
  ['CZK', 'CZ', 'Kč Kc'],
  ['HUF', 'HU', 'Ft'],
  ['RON', 'RO', 'lei Lei LEI'],
  ['RSD', 'RS', 'din'],
  ['TRY', 'TR', '₺ TL'],
  ['RUB', 'RU', '₽ руб'],
  ['UAH', 'UA', '₴ грн'],
  ['ILS', 'IL', '₪'],
  ['AED', 'AE'],
  ['SAR', 'SA'],
  ['EGP', 'EG'],
  ['MAD', 'MA'],
  ['ZAR', 'ZA'],
  ['KES', 'KE', 'KSh'],
  ['NGN', 'NG', '₦'],
  ['INR', 'IN', '₹ Rs Rs.'],
  ['PKR', 'PK', 'Rs Rs.'],
  ['JPY', 'JP', '¥ ￥ 円'],
  ['CNY', 'CN', '¥ ￥ 元'],
  ['KRW', 'KR', '₩ 원'],
  ['THB', 'TH', '฿'],
  ['VND', 'VN', '₫'],
  ['MYR', 'MY', 'RM'],
  ['IDR', 'ID', 'Rp Rp.'],
  ['PHP', 'PH', '₱'],
];

/** Prices in these have no decimals. */
const WHOLE = ['JPY', 'KRW', 'HUF', 'ISK', 'CLP', 'COP', 'IDR', 'VND', 'TWD'];

const signsOf = ([code, , signs]: (typeof CURRENCIES)[number]): string[] => [code, ...(signs?.split(' ') ?? [])];

const ANY_SIGN = [...new Set(CURRENCIES.flatMap(signsOf))]
  .sort((a, b) => b.length - a.length)
  .map((sign) => sign.replace(/[$.]/g, '\\$&').replace(/^[a-z]/i, String.raw`(?<![A-Za-z])$&`))
  .join('|');
const SIGN = String.raw`(${ANY_SIGN})(?!\p{sc=Latin})`;
const [SIGN_BEFORE, SIGN_AFTER] = [new RegExp(`${SIGN}[ :)]*$`, 'u'), new RegExp(`^ ?${SIGN}`, 'u')];

/** The sign or code that stands right before or after an amount. */
export function signBetween(before: string, after: string): string | undefined {
  return (SIGN_BEFORE.exec(before) ?? SIGN_AFTER.exec(after))?.[1];
}

export function currencyOfLocale(locale: string): string | null {
  const { region = '' } = new Intl.Locale(locale).maximize();
  return CURRENCIES.find(([, regions]) => regions.split(' ').includes(region))?.[0] ?? null;
}

/** The one that most of the signs can mean. Of several that share a sign, the locale's own, or else the commonest. */
export function currencyMeant(signs: readonly string[], locale: string): string | null {
  const home = currencyOfLocale(locale);
  const votes = CURRENCIES.flatMap((entry) =>
    signs.filter((sign) => signsOf(entry).includes(sign)).map(() => entry[0]),
  );
  if (votes.length === 0) return null;
  return bestBy(groupsOf(votes, String), (same) => same.length + Number(same[0] === home) / 2)[0];
}

export function hasDecimals(currency: string | null): boolean {
  return !WHOLE.includes(currency ?? '');
}
