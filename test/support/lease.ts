import { PDFDocument, PDFHexString, PDFName, PDFString, StandardFonts } from 'pdf-lib';
import { saved } from './swatches';

/** Three pages with nested bookmarks, links, labels and an attachment; with a form and a signature if asked for. */
export async function lease({ isSigned = false, hasForm = false } = {}) {
  const pdf = await PDFDocument.create();
  const { context, catalog } = pdf;
  const font = pdf.embedStandardFont(StandardFonts.Helvetica);
  const pages = ['Contents', 'Rent', 'Annex'].map((title) => {
    const page = pdf.addPage([420, 595]);
    page.drawText(title, { x: 40, y: 540, size: 18, font });
    return page;
  });
  const link = (y: number, does: object) =>
    pages[0].node.addAnnot(
      context.register(
        context.obj({ Type: 'Annot', Subtype: 'Link', Rect: [40, y, 140, y + 20], Border: [0, 0, 0], ...does }),
      ),
    );
  link(200, { Dest: [pages[1].ref, 'XYZ', null, 400, null] });
  link(170, { A: { S: 'GoTo', D: [pages[2].ref, 'Fit'] } });
  link(140, { A: { S: 'URI', URI: PDFString.of('https://example.org/terms') } });

  const [root, terms, rent, annex] = [0, 1, 2, 3].map(() => context.nextRef());
  const item = (title: string, page: number) => ({
    Title: PDFHexString.fromText(title),
    Dest: [pages[page].ref, 'Fit'],
  });
  context.assign(root, context.obj({ First: terms, Last: annex, Count: 3 }));
  context.assign(
    terms,
    context.obj({ ...item('Terms', 0), Parent: root, Next: annex, First: rent, Last: rent, Count: 1 }),
  );
  context.assign(rent, context.obj({ ...item('Rent of Zanzibar', 1), Parent: terms }));
  context.assign(annex, context.obj({ ...item('Annex Ω', 2), Parent: root, Prev: terms }));
  catalog.set(PDFName.of('Outlines'), root);
  catalog.set(PDFName.of('PageLabels'), context.obj({ Nums: [0, { S: 'r' }, 1, { S: 'D' }] }));
  await pdf.attach(Buffer.from('<total>12.50</total>'), 'invoice.xml');

  const form = pdf.getForm();
  if (hasForm) {
    for (const [row, name] of ['Tenant', 'Town'].entries()) {
      pages[0].drawText(name, { x: 40, y: 478 - 40 * row, size: 11, font });
      const field = form.createTextField(name);
      if (row === 1) field.setText('Oldtown');
      field.addToPage(pages[0], { x: 110, y: 470 - 40 * row, width: 240, height: 24, font });
    }
    form.createCheckBox('Agreed').addToPage(pages[0], { x: 110, y: 395, width: 14, height: 14 });
    const paid = form.createRadioGroup('Paid');
    for (const [column, option] of ['monthly', 'yearly'].entries())
      paid.addOptionToPage(option, pages[0], { x: 110 + 60 * column, y: 360, width: 14, height: 14 });
    paid.select('monthly');
  }
  if (isSigned) {
    const V = { Type: 'Sig', ByteRange: [0, 0, 0, 0], Contents: PDFHexString.of('00') };
    const seal = { Type: 'Annot', Subtype: 'Widget', FT: 'Sig', T: PDFString.of('Seal'), Rect: [0, 0, 0, 0], V };
    const ref = context.register(context.obj(seal));
    pages[2].node.addAnnot(ref);
    form.acroForm.addField(ref);
  }
  return saved('lease.pdf', await pdf.save({ useObjectStreams: false }));
}
