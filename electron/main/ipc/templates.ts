import type { Handlers } from '#shared/ipc/call';
import type { templateCalls } from '#shared/ipc/templates';
import type { Services } from '../services';

export function templateHandlers(_services: Services): Handlers<typeof templateCalls> {
  return {};
}
