import type { PhotoOutcome } from '#shared/devices/phone';

/** Milliseconds between two questions about a page that is being cleaned. */
const INTERVAL = 1000;

/** A phone's network comes and goes, and a page's flag must not be lost to that. */
const MOST_FAILURES = 30;

export interface SentPage extends PhotoOutcome {
  /** The cleaned page. */
  picture?: Blob;
}

let asking: Promise<unknown> = Promise.resolve();

/**
 * What the computer has made of a photo, once it has finished. Undefined if the computer no longer says. One is asked
 * after at a time, so that a hundred photos leave the connection to the uploads.
 */
export function awaitPage(id: string): Promise<SentPage | undefined> {
  const page = asking.then(() => poll(id));
  asking = page;
  return page;
}

/** Moves it to the computer's trash, and says whether that was done. */
export function deletePage(id: string): Promise<boolean> {
  return fetch(`pages/${id}`, { method: 'DELETE' }).then(
    ({ ok }) => ok,
    () => false,
  );
}

async function poll(id: string): Promise<SentPage | undefined> {
  for (let failures = 0; failures < MOST_FAILURES; await new Promise((resolve) => setTimeout(resolve, INTERVAL))) {
    try {
      const reply = await fetch(`pages/${id}`);
      if (!reply.ok) break;
      const outcome = (await reply.json()) as PhotoOutcome;
      if (outcome.stage === 'deleted') return outcome;
      if (outcome.stage === 'ready') return { ...outcome, picture: await (await fetch(`pages/${id}.jpg`)).blob() };
    } catch {
      failures++;
    }
  }
  return undefined;
}
