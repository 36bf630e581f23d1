export const estimationStudies = [] as const;
