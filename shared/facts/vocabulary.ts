// In the languages that Flatleaf reads from the start. A page in any other is named by its layout alone.

/** Matches any of these patterns as a whole word. */
function anyOf(patterns: string): RegExp {
  return new RegExp(String.raw`(?<!\p{L})(?:${patterns.trim().split(/\s+/).join('|')})(?!\p{L})`, 'iu');
}

export const DATE_LABEL = anyOf(String.raw`dated? issued? \p{L}*datum vom fecha data emiss[ãa]o [ée]mise?`);

/** Labels of a date, or of what looks like one, that is not the page's own. */
export const OTHER_DATE_LABEL = anyOf(String.raw`
  due payable expir\p{L}* exp valid until before by since period birth born dob deliver\p{L}* ship\p{L}* sort rev\p{L}*
  f[äa]llig\p{L}* zahlbar g[üu]ltig bis seit geb geburts\p{L}* geboren liefer\p{L}* \p{L}*zeitraum
  [ée]ch[ée]ance limite valable jusqu avant naissance livraison p[ée]riode
  vencimi?ento vence v[áa]lido validade hasta at[ée] nas?cimi?ento entrega per[ií]odo
  scadenza entro nascita consegna verval\p{L}* geldig geboorte\p{L}* lever\p{L}*`);

/** What many documents call themselves, which tells one from another less well than its sender does. */
export const KIND_OF_DOCUMENT = anyOf(String.raw`
  invoice receipt bill statement quote quotation estimate reminder rechnung quittung kassenbon beleg angebot mahnung
  facture re[çc]u devis factura recibo presupuesto fattura ricevuta scontrino preventivo fatura factuur kassabon offerte`);

/** How a line begins that names nothing. */
export const COURTESY = anyOf(String.raw`
  dear hello hi thank thanks page sehr liebe[rs]? hallo danke seite ch[eè]re? madame monsieur merci
  estimad[oa]s? gracias p[áa]gina gentile egregio grazie prezad[oa]s? obrigad[oa] geachte beste bedankt`);
