<script lang="ts">
  import CameraOff from '@lucide/svelte/icons/camera-off';
  import Lock from '@lucide/svelte/icons/lock';
  import MonitorX from '@lucide/svelte/icons/monitor-x';
  import Unplug from '@lucide/svelte/icons/unplug';
  import { api } from '../app/api';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import type { Camera, Trouble } from './camera.svelte';
  import DeviceChoice from './DeviceChoice.svelte';

  const { camera, trouble, onfiles }: { camera: Camera; trouble: Trouble; onfiles: () => unknown } = $props();

  const hasPrivacySwitch = ['darwin', 'win32'].includes(window.flatleaf.platform);
  const MESSAGES = {
    missing: {
      icon: CameraOff,
      title: 'No camera was found',
      text: 'Plug one in and it will start by itself, or add photos instead.',
    },
    denied: {
      icon: Lock,
      title: 'Flatleaf may not use the camera',
      text: hasPrivacySwitch
        ? 'Allow it in the system’s privacy settings, then try again.'
        : 'Give your account access to the camera, usually through the “video” group, then try again.',
    },
    busy: {
      icon: MonitorX,
      title: 'The camera is busy',
      text: 'Another app, such as a video call, seems to be using it. Close that app, then try again.',
    },
    unplugged: {
      icon: Unplug,
      title: 'The camera was disconnected',
      text: 'The pages so far are saved. Plug it back in to carry on.',
    },
  };
</script>

<div role="alert">
  <EmptyState {...MESSAGES[trouble]}>
    {#if camera.devices.length > 1}<DeviceChoice {camera} />{/if}
    {#if trouble === 'denied' && hasPrivacySwitch}
      <Button onclick={() => api.openCameraPrivacy()}>Open Privacy Settings</Button>
    {/if}
    <Button onclick={onfiles}>Add Files…</Button>
    <Button variant="primary" onclick={() => camera.open()}>Try Again</Button>
  </EmptyState>
</div>

<style>
  div {
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
