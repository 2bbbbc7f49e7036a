import * as core from '@nestjs/core';
import type { Class } from '../../../core/src/index.js';
import type { Probe } from './probe.js';

/** Nest exports this list, but does not document it. */
const allowlist = (): Partial<typeof core>['InitializeOnPreviewAllowlist'] =>
  (core as Partial<typeof core>).InitializeOnPreviewAllowlist;

/** Has Nest build a module's providers even under `preview: true`, where it builds no others. */
export function buildInPreview(module: Class): void {
  allowlist()?.add(module as never);
}

export const PREVIEW_PROBE: Probe = {
  part: 'its list of the modules that are built in a preview',
  convenience: 'an OpenAPI document that is made under preview: true is incomplete',
  isIntact: () => typeof allowlist()?.add === 'function',
};
