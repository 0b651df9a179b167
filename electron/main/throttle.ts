/** Runs `work` at once, and then at most once every `interval` milliseconds for as long as it is asked for. */
export function throttle(interval: number, work: () => void): () => void {
  let resting = false;
  let asked = false;
  const run = (): void => {
    asked = resting;
    if (resting) return;
    resting = true;
    setImmediate(work);
    setTimeout(() => {
      resting = false;
      if (asked) run();
    }, interval);
  };
  return run;
}
