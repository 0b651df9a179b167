import type { Filter } from '#shared/page/recipe';
import { auto } from './auto';
import { bw } from './bw';
import { color } from './color';
import type { PageFilter } from './filter';
import { gray } from './gray';
import { original } from './original';

export const FILTER_REGISTRY: Record<Filter, PageFilter> = {
  auto,
  original,
  color,
  gray,
  bw,
};
