/** See `messages.ts`. */
export const IS_BRIEF: boolean = true;
