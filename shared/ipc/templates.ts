export const templateCalls = {};
