export const passiveStudies = [] as const;
