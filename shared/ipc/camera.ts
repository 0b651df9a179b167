import { action, call, nothing } from './call';

/** The name under which the live process's port reaches the window. */
export const LIVE_PORT = 'live';

export const cameraCalls = {
  /** Whether the system lets Flatleaf use a camera. On macOS the first call asks the person. */
  askForCamera: call(nothing).returns<boolean>(),
  /** On macOS and Windows, which have a switch for each app. */
  openCameraPrivacy: action(nothing),
  /** Starts the process that measures frames, in place of any earlier one. It ends when its port is closed. */
  startLive: action(nothing),
};
