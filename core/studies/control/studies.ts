export const controlStudies = [] as const;
