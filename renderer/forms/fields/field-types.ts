import CircleDot from '@lucide/svelte/icons/circle-dot';
import Image from '@lucide/svelte/icons/image';
import SquareCheck from '@lucide/svelte/icons/square-check';
import Type from '@lucide/svelte/icons/type';
import type { FieldType } from '#shared/forms/fields';
import type { Icon } from '../../ui/icon';

/** How each type of field is shown, and what to drag the pointer around to make one. */
export const FIELD_TYPES: Record<FieldType, { label: string; icon: Icon; target: string }> = {
  text: { label: 'Text', icon: Type, target: 'a place for typed or printed text' },
  checkbox: { label: 'Checkbox', icon: SquareCheck, target: 'a box that gets ticked' },
  choice: { label: 'Bubbles', icon: CircleDot, target: 'a row or a whole block of bubbles' },
  image: { label: 'Image', icon: Image, target: 'a signature, a stamp or handwriting' },
};
