import { api } from './api';

/** Asked for before the rest of the window's code runs, so that main lists a large library meanwhile. */
export const firstListing = api.documentChanges(null);
