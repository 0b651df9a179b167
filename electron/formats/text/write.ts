import { plainText } from '#shared/text/page-text';
import type { EncodedPage, PageToWrite } from '../writer';

export async function writePage(page: PageToWrite): Promise<EncodedPage> {
  return { ...page.size, bytes: Buffer.from(`${plainText(await page.text())}\n`) };
}
