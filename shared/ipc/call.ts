import { z } from 'zod';

/** One request from the window to the main process: a schema for what goes in, and a type for what comes back. */
export interface Call<Input extends z.ZodType = z.ZodType, Result = unknown> {
  input: Input;
  /** Never set. It only carries the type. */
  result?: Result;
}

/** `call(schema).returns<T>()` describes a question, and `action(schema)` a request with no answer. */
export function call<Input extends z.ZodType>(input: Input): { returns<Result>(): Call<Input, Result> } {
  return { returns: () => ({ input }) };
}

export function action<Input extends z.ZodType>(input: Input): Call<Input, void> {
  return { input };
}

type ResultOf<Some> = Some extends Call<z.ZodType, infer Result> ? Result : never;

/** The main process's side of a group of calls. */
export type Handlers<Calls extends Record<string, Call>> = {
  [Name in keyof Calls]: (
    input: z.output<Calls[Name]['input']>,
  ) => ResultOf<Calls[Name]> | Promise<ResultOf<Calls[Name]>>;
};

/** The window's side. */
export type Client<Calls extends Record<string, Call>> = {
  [Name in keyof Calls]: (input: z.input<Calls[Name]['input']>) => Promise<ResultOf<Calls[Name]>>;
};

export const nothing = z.void();
export const id = z.int().positive();
export const ids = z.array(id).min(1);
export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);
