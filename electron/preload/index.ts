import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS } from '#shared/ipc/channels';
import type { AppEvent, Bridge } from '#shared/ipc/index';

const bridge: Bridge = {
  platform: process.platform,
  invoke: (name, input) => ipcRenderer.invoke(CHANNELS.call, name, input),
  listen(receive) {
    const listener = (_: unknown, event: AppEvent): void => receive(event);
    ipcRenderer.on(CHANNELS.event, listener);
    return () => void ipcRenderer.off(CHANNELS.event, listener);
  },
  importFiles(files, to) {
    // Only a File that the system handed over has a path, and the page never sees it.
    const paths = files.map((file) => webUtils.getPathForFile(file));
    ipcRenderer.send(CHANNELS.files, { paths: paths.filter(Boolean), to });
    return paths.map(Boolean);
  },
};

contextBridge.exposeInMainWorld('flatleaf', bridge);

// A port cannot cross the context bridge, but a window message can carry it.
ipcRenderer.on(CHANNELS.port, ({ ports }, name: string) => window.postMessage({ port: name }, '/', ports));
