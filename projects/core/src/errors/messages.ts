/**
 * Whether the message for a programmer's mistake is only its place and a code, which `docs/errors.md` explains. A bundler
 * for browsers in production takes `messages.production.ts` in place of this file, and then leaves the long texts out.
 */
export const IS_BRIEF: boolean = false;
