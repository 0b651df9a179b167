import { terms } from '../spelling';

export const DATE_LABEL = terms(`
  date dated *datum vom fecha data dato päivä* pvm kuupäev dátum kelt tarih* tarikh tanggal tgl ngày дата ημερομηνία
  日期 日付 日時 일자 날짜`);

/** Says that a date is the document's own. */
export const ISSUE_LABEL = terms(`
  issue issued invoice* statement receipt bill_date billing_date tax_point rechnungs_datum beleg* ausstell* facture
  facturation émis* emisión emissão emissione expedición factura* faktura* factuur* fattura wystawienia vystavení
  laskun 発行* 开票*`);

/** Labels of a date, or of what looks like one, that is not the document's own. */
export const OTHER_DATE_LABEL = terms(`
  due payable expir* exp valid* until before by since from to period birth born d_o_b deliver* ship* sort rev revis*
  start* end ends renew* effective next last previous your arriv* depart* check_in return* appointment version
  fällig* zahlbar gültig* bis seit ab geb geburts* geboren liefer* leistungs* *zeitraum ihr ihre* *beginn termin
  échéance limite valable jusqu* avant naissance né née livraison période votre début
  vencimiento vencimento vence hasta até nacimiento nascimento entrega período caduc*
  scadenza entro nascita consegna verval* geldig* geboorte* lever* uw
  förfall* forfall* giltig* eräpäivä płatności ważn* splatnost* platn* срок рождения`);

/** When something was ordered dates a confirmation, which has no other date, but not an invoice. */
export const ORDER_LABEL = terms(`order* bestel* auftrags* commande pedido ordine encomenda zamówienia objednávky`);
