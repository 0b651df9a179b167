import './app/first-listing';
import './ui/tokens.css';
import './ui/base.css';
import { mount } from 'svelte';
import { activity } from './app/activity.svelte';
import App from './app/App.svelte';
import { navigation } from './app/navigation.svelte';
import { toasts } from './app/toasts.svelte';

// A request that fails, and that no screen explains in place, is still never silent.
window.addEventListener('unhandledrejection', ({ reason }) => toasts.showError(reason));

await Promise.all([activity.load(), navigation.resume()]);
mount(App, { target: document.body });
