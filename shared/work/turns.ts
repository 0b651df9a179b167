/** Runs the work once all that was given before it has ended, whether well or not. */
export type InTurn = <Result>(work: () => Result | Promise<Result>) => Promise<Result>;

export function takingTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  };
}
