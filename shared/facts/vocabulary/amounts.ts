import { terms, type Terms } from '../spelling';

/**
 * What an amount is, by the words beside it. `payable` is a total that says that it is the last word. A `balance` is the
 * total on some tills, and the change or what is left on a card on others.
 */
export type Role = 'payable' | 'total' | 'balance' | 'net' | 'tax' | 'payment' | 'change' | 'aside';

const TOTAL = terms(`
  total* tota1 t0tal *summe summa sum suma gesamt* totaal* totalt i_alt celkem celkov* spolu razem kokku yhteensä
  összesen végösszeg ukupno skupaj viso kopā toplam jumlah tổng* итог* всего сума разом общо σύνολο
  合計 合计 总计 總計 合_計 합계 총액 รวม סה_כ المجموع الإجمالي`);

const PAYABLE = terms(`
  amount_due total_due balance_due to_pay payable grand_total total_amount rounded_total total_rounded nett_total
  invoice_total final_total after_adj* after_round* amount_owing new_balance zu_zahlen* zahlbetrag endbetrag endsumme gesamtbetrag rechnungsbetrag
  à_payer à_régler total_ttc montant_ttc a_pagar importe_total valor_total da_pagare complessivo totale_documento
  te_betalen att_betala å_betale at_betale maksettava tasuda do_zapłaty k_úhradě k_platbě na_úhradu fizetendő
  de_plată za_platiti genel_toplam ödenecek к_оплате до_сплати πληρωτέο 应付 實付 实付 請求金額 결제금액`);

const WITH_TAX = terms(`inc incl* inkl* including with ttc brutto bruto gross con com met`);

const NET = terms(`
  sub_total* sub_tot* zwischen* zw_summe sous_total subtotaal delsumma mellemsum välisumma vahesumma mezisoučet
  ara_toplam net netto* neto ht h_t excl* exkl* ex ohne hors before base imponible imponibile základ taxable 小計 小计`);

const TAX = terms(`
  tax taxes vat gst hst pst qst sst mwst* mw_st ust *steuer tva tps tvq iva i_v_a igic btw moms mva alv km käibemaks
  ptu dph áfa pdv ddv pvm pvn kdv topkdv ppn pajak impuesto* imposto* ндс пдв φπα 税 稅 부가세`);

const PAYMENT = terms(`
  cash card credit debit visa* master* maestro amex eftpos interac contactless paid payment* tender* amount charge sale
  bar bargeld *karte karten* ec giro* gegeben geg bezahlt *zahlung betrag
  espèces carte cb bancontact montant payé paiement règlement comptant efectivo tarjeta entregado importe pagado
  contant* pagamento pagato importo dinheiro cartão multibanco pin pinnen betaald bedrag
  kontant* kort* köp belopp beløp käteinen sularaha *kaart gotówka karta kartou płatność hotovost* částka készpénz
  bankkártya numerar nakit kredi tunai bayar наличными картой готівка μετρητά 現金 现金 お預* 현금 카드`);

const CHANGE = terms(`
  change* rückgeld zurück wechselgeld retour* restgeld rendu monnaie cambio vuelto devolución resto troco wisselgeld
  terug växel tillbaka tilbake tilbage takaisin tagasi reszta vráceno vrátit visszajáró rest para_üstü baki kembali*
  сдача решта ρέστα お釣* おつり 找零 거스름*`);

const ASIDE = terms(`
  saving* saved discount* disc points total_item* items_sold qty quantity tip tips gratuity rounding adj* previous limit minimum
  rabat* *rabatt gespart sparen *punkte trinkgeld guthaben remise économi* pourboire descuento ahorro propina puntos
  sconto desconto korting voordeel sleva zaokr* diskon скидка 値引* 点数`);

/** The first that fits holds: "Total discount" is no total, and "Total incl. VAT" no tax. */
const ROLES: readonly (readonly [Role, ...needs: Terms[]])[] = [
  ['change', CHANGE],
  ['payable', PAYABLE],
  ['aside', ASIDE],
  ['payable', TOTAL, WITH_TAX],
  ['net', NET],
  ['tax', TAX],
  ['total', TOTAL],
  ['payment', PAYMENT],
  ['balance', terms('bal balance')],
];

export function roleOf(label: string): Role | undefined {
  return ROLES.find(([, ...needs]) => needs.every((words) => words.occurIn(label)))?.[0];
}
