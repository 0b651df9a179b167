import { z } from 'zod';
import { homographySchema, sizeSchema } from '../maths/geometry-schema';

/** How a scan lies on a template. It stands alone, so that a page stays aligned when its template is deleted. */
export const alignmentSchema = z.object({
  /** The template's size in pixels, which is the aligned page's too. */
  size: sizeSchema,
  /** From the scan to the template. */
  homography: homographySchema,
  /**
   * Local correction: `columns × rows` nodes spread evenly over the template from edge to edge, each with an
   * (x, y) offset in template pixels, interpolated bilinearly. Template point p shows the scan at H⁻¹(p + offset(p)).
   */
  mesh: z
    .object({ columns: z.int().min(2), rows: z.int().min(2), offsets: z.array(z.number()) })
    .refine(({ columns, rows, offsets }) => offsets.length === 2 * columns * rows, 'needs two offsets a node')
    .nullable(),
});

export type Alignment = z.infer<typeof alignmentSchema>;
