export const STAMP: string;
export function fingerprint(part: string): string;
export function isCurrent(part: string): boolean;
