import { z } from 'zod';
import type { Invitation } from '../devices/phone';
import { action, call, id, nothing } from './call';

export const phoneCalls = {
  /** Starts listening, with a new token in place of any earlier one. */
  invitePhone: call(z.object({ documentId: id, address: z.string().nullable() })).returns<Invitation>(),
  dismissPhone: action(nothing),
};
