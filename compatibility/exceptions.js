/**
 * Released specs that pinned a wrong result, each as `{ release, spec, reason }`. `spec` is the full name, as a failed
 * check prints it. They still run: an entry that matches no spec, or whose spec passes, is a failure.
 */
export const exceptions = [];
