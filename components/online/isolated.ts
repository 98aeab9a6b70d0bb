/** Keeps a right-to-left name from reordering the sentence around it. */
export const isolated = (text: string): string => `\u2068${text}\u2069`;
