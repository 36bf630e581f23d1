/** The two IPC channels between the preload and the main process. */
export const channels = { message: 'sintonia:message', adopt: 'sintonia:adopt' } as const;

/** The scheme that the page is served from. */
export const pageScheme = 'sintonia';
