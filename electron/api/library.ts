export type { Fact, Facts } from '#shared/facts/fact';
