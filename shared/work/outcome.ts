import { fromFailure, toFailure, type Failure } from './errors';

/** A result or an error as plain data, fit to cross a process boundary. */
export type Outcome<Value = unknown> = { ok: true; value: Value } | { ok: false; failure: Failure };

export async function attempt<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}

export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw fromFailure(outcome.failure);
  return outcome.value;
}
