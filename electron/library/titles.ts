import { tokenize } from '#shared/text/search';

/** Local time, in an order that sorts. */
export function datedTitle(kind = 'Scan', now = new Date()): string {
  const [month, day, hour, minute] = [now.getMonth() + 1, now.getDate(), now.getHours(), now.getMinutes()].map((part) =>
    String(part).padStart(2, '0'),
  );
  return `${kind} ${now.getFullYear()}-${month}-${day} ${hour}.${minute}`;
}

/** What devices, apps and billing systems call their files. */
const STOCK_WORDS = new Set(
  `scan scans scanned img image dsc dscf dscn pxl photo pic picture doc docs document file page untitled download
  attachment copy print export output pdf screenshot screen shot whatsapp signal camscanner adobe epson ccf at am pm of no nr
  statement stmt estmt estatement invoice inv receipt bill ebill order letter payment confirmation
  dokument rechnung beleg quittung kontoauszug abrechnung facture releve recu factura recibo extracto fattura ricevuta
  factuur afschrift fatura documento`.split(/\s+/),
);

/** Whether a device or a program made the title up. A bare date or number may be a person's choice. */
export function isPlaceholderTitle(title: string): boolean {
  const words = tokenize(title).flatMap((token) => token.match(/\P{N}+/gu) ?? []);
  if (words.length === 0) return /\d{8}[_-]?\d{4}/.test(title);
  // A person puts spaces in a name, and no serial number.
  return (
    words.every((word) => STOCK_WORDS.has(word)) || (!/\s/.test(title) && /\d{5}|[\da-f]{8}-[\da-f]{4}-/i.test(title))
  );
}
