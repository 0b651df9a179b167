import { z } from 'zod';

const id = z.int().positive();

const toolSchema = z.enum(['crop', 'clean', 'redact', 'form', 'sign', 'book']);
export type Tool = z.infer<typeof toolSchema>;

/** Where in the app a person is. */
export const viewSchema = z.discriminatedUnion('screen', [
  z.object({ screen: z.literal('library') }),
  z.object({ screen: z.literal('check') }),
  z.object({ screen: z.literal('folders') }),
  z.object({ screen: z.literal('document'), documentId: id }),
  z.object({ screen: z.literal('page'), documentId: id, pageId: id, tool: toolSchema }),
  z.object({
    screen: z.literal('camera'),
    documentId: id,
    /** Captures go ahead of this page. */
    before: id.optional(),
    /** The first capture takes this page's place. */
    replace: id.optional(),
    /** Starts with auto-capture on, whatever was last chosen. */
    handsFree: z.boolean().optional(),
  }),
  /** Opens at this page. */
  z.object({ screen: z.literal('reader'), documentId: id, pageId: id.optional() }),
  z.object({ screen: z.literal('phone'), documentId: id }),
  z.object({ screen: z.literal('scanner'), documentId: id }),
  z.object({ screen: z.literal('answers'), documentId: id }),
  z.object({ screen: z.literal('templates'), templateId: id.optional() }),
  z.object({ screen: z.literal('trash') }),
]);

export type View = z.infer<typeof viewSchema>;
export type ViewOf<Screen extends View['screen']> = Extract<View, { screen: Screen }>;

/** Pages come in on these, from a device that they turn on, ask for or listen to. */
const INTAKE_SCREENS = ['camera', 'phone', 'scanner'] as const;
export type IntakeScreen = (typeof INTAKE_SCREENS)[number];

export function isIntake(view: View): view is ViewOf<IntakeScreen> {
  return INTAKE_SCREENS.some((screen) => screen === view.screen);
}
