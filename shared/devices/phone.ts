/** Bytes. Several times the largest photo that a phone takes. */
export const LARGEST_PHOTO = 100e6;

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
