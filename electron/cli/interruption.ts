/**
 * Runs work that cleans up when it is aborted. Ctrl+C, a request to end or a closed terminal aborts it, and ends the
 * process once it has cleaned up. A second Ctrl+C ends it at once.
 */
export async function interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const abort = (signal: NodeJS.Signals): void => {
    received = signal;
    controller.abort();
  };
  // Writing to a terminal that has closed fails, even before its signal arrives. That must not end the work.
  const ignore = (): void => undefined;
  process.stderr.on('error', ignore);
  // A closing terminal and its shell may each send a hangup.
  process.once('SIGINT', abort).once('SIGTERM', abort).on('SIGHUP', abort);
  try {
    return await work(controller.signal);
  } finally {
    process.off('SIGINT', abort).off('SIGTERM', abort).off('SIGHUP', abort);
    // Dying of the signal itself is what tells a shell to stop its loop. Windows cannot send a hangup.
    if (received)
      process.kill(process.pid, received === 'SIGHUP' && process.platform === 'win32' ? 'SIGTERM' : received);
    process.stderr.off('error', ignore);
  }
}
