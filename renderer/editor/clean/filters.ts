import { FILTERS, type Filter } from '#shared/page/recipe';

const LABELS: Record<Filter, string> = {
  auto: 'Auto',
  original: 'Original',
  color: 'Colour',
  gray: 'Grey',
  bw: 'Black & white',
};

export const FILTER_OPTIONS = FILTERS.map((value) => ({ value, label: LABELS[value] }));
