import { z } from 'zod';

export const cameraPreferencesSchema = z.object({});
