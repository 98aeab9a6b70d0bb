/** Gives a name or a command its own direction, so that it and the sentence around it do not reorder each other. */
export const isolated = (text: string): string => `\u2068${text}\u2069`;
