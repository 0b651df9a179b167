import { LONGEST_NAME, MOST_FIELDS, MOST_OPTIONS, tidy, type Field } from '#shared/forms/fields';
import { boxWithin, type Box, type Size } from '#shared/maths/geometry';
import type { Widget } from '../../../formats/reader';
import { distinctValues, withUniqueNames } from './names';

/** A PDF's own form fields, in the pixels of its page. */
export function ownFields(widgets: readonly Widget[], page: Size): Field[] {
  const boxOf = ({ box: [x, y, width, height] }: Widget): Box =>
    tidy(boxWithin(page, [x * page.width, y * page.height, width * page.width, height * page.height]));
  // There must be room to number a name that is used twice.
  const short = (text: string): string => text.trim().slice(0, LONGEST_NAME - 10);

  const fields = widgets.flatMap((widget): Field[] => {
    const [{ kind }, name, box] = [widget, short(widget.name), boxOf(widget)];
    if (kind === 'text' || kind === 'signature') return [{ name, type: kind === 'text' ? 'text' : 'image', box }];
    const group = widgets.filter((other) => other.name === widget.name && other.kind === kind).slice(0, MOST_OPTIONS);
    if (group.length === 1) return [{ name, type: 'checkbox', box }];
    const values = distinctValues(group.map(({ value }) => short(value)));
    const options = group.map((option, index) => ({ value: values[index], box: boxOf(option) }));
    return widget === group[0] ? [{ name, type: 'choice', options, chooseOne: true }] : [];
  });
  return withUniqueNames([fields.slice(0, MOST_FIELDS)], []);
}
