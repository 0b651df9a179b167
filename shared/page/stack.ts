import { z } from 'zod';

/** What the QR code on a separator sheet says. Printed sheets last, so it never changes. */
export const SEPARATOR_TEXT = 'FLATLEAF SEPARATOR';

export const stackRuleSchema = z.discriminatedUnion('at', [
  /** A sheet that was scanned on both sides is blank only if both are. */
  z.object({ at: z.literal('blank'), sides: z.literal([1, 2]) }),
  z.object({ at: z.literal('separator') }),
  z.object({ at: z.literal('count'), pages: z.int().positive() }),
]);

export type StackRule = z.infer<typeof stackRuleSchema>;

export interface StackedPage {
  id: number;
  isBlank: boolean;
  isSeparator: boolean;
}

/** The pages of each document in a stack. The sheets that part them are in none. */
export function partStack(pages: readonly StackedPage[], rule: StackRule): number[][] {
  const parts: number[][] = [[]];
  for (const [index, { id }] of pages.entries()) {
    const divides = isDivider(pages, index, rule);
    if (divides || (rule.at === 'count' && index % rule.pages === 0)) parts.push([]);
    if (!divides) parts[parts.length - 1].push(id);
  }
  return parts.filter((part) => part.length > 0);
}

function isDivider(pages: readonly StackedPage[], index: number, rule: StackRule): boolean {
  const { isBlank, isSeparator } = pages[index];
  if (rule.at === 'separator') return isSeparator || (isBlank && index > 0 && pages[index - 1].isSeparator);
  // The other side of the same sheet: the next page for a front, and the last for a back.
  return rule.at === 'blank' && isBlank && (rule.sides === 1 || pages.at(index ^ 1)?.isBlank === true);
}
