import { IDLE } from '#shared/app/activity';
import { api, onAppEvent } from './api';

class ActivityState {
  current = $state.raw(IDLE);

  async load(): Promise<void> {
    onAppEvent('activity', (event) => (this.current = event.activity));
    this.current = await api.activity();
  }
}

export const activity = new ActivityState();
