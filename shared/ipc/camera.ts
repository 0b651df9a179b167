export const cameraCalls = {};
