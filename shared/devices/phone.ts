/** Bytes. Several times the largest photo that a phone takes. */
export const LARGEST_PHOTO = 100e6;

/** The headers of an upload: the id of a photo that this one replaces, and what it begins. */
export const PHOTO_HEADERS = { replaces: 'flatleaf-replaces', begins: 'flatleaf-begins' } as const;

/** A new document or, of `receipts`, one for each thing in the photo. */
export const BEGINNINGS = ['document', 'receipts'] as const;
export type Beginning = (typeof BEGINNINGS)[number];

/** What has become of a photo that has arrived. */
export interface PhotoOutcome {
  stage: 'preparing' | 'ready' | 'deleted';
  /** How many pages it has become. */
  pages: number;
  /** Why to look at it again. Empty if all is well. */
  flag: string;
}

/** A network that this computer is on. */
export interface LocalAddress {
  address: string;
  /** The system's name for the connection. */
  name: string;
  reach: 'local-network' | 'public' | 'this-computer';
}

/** A square of dark and light modules, row by row. */
export type QrCode = boolean[][];

/** How a phone reaches the open document. */
export interface Invitation {
  url: string;
  code: QrCode;
  address: LocalAddress;
  choices: LocalAddress[];
  /** If not, the phone's page cannot see the photos that it stored under the usual one. */
  isUsualPort: boolean;
}
