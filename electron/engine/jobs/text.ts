export const textJobs = {};
