import { terms } from '../spelling';

/** What many documents call themselves, which tells one from another less well than its sender does. */
export const KIND_OF_DOCUMENT = terms(`
  invoice receipt bill statement quote quotation estimate reminder copy duplicate rechnung quittung kassenbon *beleg
  angebot mahnung facture reçu devis ticket duplicata factura recibo presupuesto fattura ricevuta scontrino preventivo
  documento fatura factuur kassabon offerte faktura kvitto kvittering kuitti kviitung paragon účtenka doklad nyugta
  számla račun bon_fiscal fiş resit struk чек απόδειξη 領収* レシート 发票 영수증`);

/** How a line begins that names nothing. */
export const COURTESY = terms(`
  dear hello hi thank* page welcome please tel telephone phone fax open* sehr liebe liebe[rs] hallo danke vielen seite
  herzlich* willkommen telefon öffnungs* cher chère madame monsieur merci bienvenu* estimad* gracias página bienvenid*
  gentile egregio grazie benvenut* prezad* obrigad* geachte beste bedankt welkom välkommen tack dziękujemy děkujeme`);

/** How a greeting goes on just before the name of the shop. */
export const LEADS_TO_NAME = terms(`
  welcome_to shopping_at shopping_with dining_at dining_with for_choosing for_visiting willkommen_bei willkommen_im
  einkauf_bei besuch_bei bienvenue_chez bienvenue_à visite_chez bienvenido_a bienvenidos_a comprar_en benvenuti_da
  welkom_bij välkommen_till velkommen_til`);

export const LEGAL_FORM = terms(`
  ltd limited llc llp inc incorporated corp corporation plc pty pte pvt gmbh mbh ag kg ohg e_k e_v sarl s_a_r_l sas sasu
  eurl sprl bvba s_a s_l s_l_u s_a_u s_r_l s_p_a snc lda ltda b_v n_v v_o_f ab a/s aps oy oyj oü uab sia sp_z_o_o
  s_r_o kft zrt d_o_o a_ş şti sdn_bhd bhd s/b berhad ооо 株式会社 有限公司`);

/** Labels of a company that is named but is not the sender. */
export const OTHER_PARTY = terms(`
  to for bill* ship* sold customer client* buyer attn *bank* an kunde* empfänger destinat* aan klant powered software`);

export const STREET = terms(`
  street st road rd avenue ave lane drive blvd boulevard highway hwy square suite floor p_o_box *strasse *str *weg *platz
  *allee *gasse postfach rue av bd chemin calle avda avenida plaza paseo via viale piazza corso rua *straat *laan *plein
  *gatan *vägen *gade *vej *katu ul ulica utca jalan jln jl ул`);

/** Hosts that carry other people's mail, pages, payments and surveys. */
export const COMMON_HOST = terms(`
  gmail googlemail hotmail outlook live yahoo icloud aol gmx web t_online orange wanadoo free facebook instagram twitter
  google youtube linkedin tripadvisor yelp paypal sumup squareup payback deutschlandcard example`);
