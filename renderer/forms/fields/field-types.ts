import CircleDot from '@lucide/svelte/icons/circle-dot';
import Image from '@lucide/svelte/icons/image';
import QrCode from '@lucide/svelte/icons/qr-code';
import SquareCheck from '@lucide/svelte/icons/square-check';
import Type from '@lucide/svelte/icons/type';
import type { FieldType } from '#shared/forms/fields';
import type { Icon } from '../../ui/icon';

interface FieldTool {
  label: string;
  icon: Icon;
  /** What to drag the pointer around to make one. */
  target: string;
  /** When it is added by a button, in shares of the picture's width. */
  size: readonly [width: number, height: number];
}

export const FIELD_TYPES: Record<FieldType, FieldTool> = {
  text: { label: 'Text', icon: Type, target: 'a place for typed or printed text', size: [0.4, 0.045] },
  checkbox: { label: 'Checkbox', icon: SquareCheck, target: 'a box that gets ticked', size: [0.03, 0.03] },
  choice: { label: 'Bubbles', icon: CircleDot, target: 'a row or a whole block of bubbles', size: [0.2, 0.25] },
  image: { label: 'Image', icon: Image, target: 'a signature, a stamp or handwriting', size: [0.3, 0.1] },
  barcode: { label: 'Barcode', icon: QrCode, target: 'the place of a barcode or a QR code', size: [0.2, 0.12] },
};
