export const EXIT = { success: 0, wouldChange: 1, error: 2 } as const;
