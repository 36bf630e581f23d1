export const activeStudies = [] as const;
