/** Runs work that cleans up when it is aborted. Ctrl+C aborts it, and ends the process once it has cleaned up. */
export async function interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const abort = (signal: NodeJS.Signals): void => {
    received = signal;
    controller.abort();
  };
  process.once('SIGINT', abort).once('SIGTERM', abort);
  try {
    return await work(controller.signal);
  } finally {
    process.off('SIGINT', abort).off('SIGTERM', abort);
    // Dying of the signal itself is what tells a shell to stop its loop.
    if (received) process.kill(process.pid, received);
  }
}
