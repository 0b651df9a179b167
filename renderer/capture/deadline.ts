/** Rejects if the work takes longer than `ms`. Cameras and other processes can hang without ever failing. */
export async function within<Value>(ms: number, work: Promise<Value>): Promise<Value> {
  let timer: number | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = window.setTimeout(() => reject(new DOMException('There was no answer in time.', 'TimeoutError')), ms);
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
