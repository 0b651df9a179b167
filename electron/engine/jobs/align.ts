export const alignJobs = {};
