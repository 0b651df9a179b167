export const CHANNELS = {
  call: 'call',
  event: 'event',
  /** Carries paths, so only the preload script sends on it, for files that a person really dropped. */
  files: 'files',
  /** Carries a MessagePort, which reaches the page as a window message whose data is `{ port: name }`. */
  port: 'port',
} as const;

export const APP_ORIGIN = 'flatleaf://app';
