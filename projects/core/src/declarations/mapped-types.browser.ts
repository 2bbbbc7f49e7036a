/** NestJS does not run in a browser, so a browser's bundle does without this check. */
export function refuseMappedParent(): void {}
