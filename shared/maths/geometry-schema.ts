import { z } from 'zod';

const n = z.number();

export const pointSchema = z.tuple([n, n]).readonly();
export const quadSchema = z.tuple([pointSchema, pointSchema, pointSchema, pointSchema]).readonly();
export const boxSchema = z.tuple([n, n, n.positive(), n.positive()]).readonly();
export const sizeSchema = z.object({ width: z.int().positive(), height: z.int().positive() }).readonly();
export const homographySchema = z.tuple([n, n, n, n, n, n, n, n, n]).readonly();
