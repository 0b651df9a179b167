import type { Handlers } from '#shared/ipc/call';
import type { cameraCalls } from '#shared/ipc/camera';
import type { Services } from '../services';

export function cameraHandlers(_services: Services): Handlers<typeof cameraCalls> {
  return {};
}
