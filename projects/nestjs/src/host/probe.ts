// A probe uses Nest's public API on a throwaway class or object, and asks whether this folder reads the result rightly.
import { Logger } from '@nestjs/common';
import type { Class } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';

/** The trial of one thing that Nest does not promise. */
export interface Probe {
  /** Such as `'the metadata of @UsePipes'`. */
  readonly part: string;
  /** What an application loses with the part, if that is only a convenience. Otherwise a filter or a check needs it. */
  readonly convenience?: string;
  isIntact(): boolean;
}

/** Stops the start where a filter or a check would fail, and warns of anything else. */
export function verify(probes: readonly Probe[]): void {
  for (const { part, convenience } of probes.filter((probe) => !passes(probe))) {
    if (convenience === undefined) refuseChanged(part);
    warnOfChanged(part, convenience);
  }
}

const ADVICE = 'Update wireform, or go back to the version of NestJS that you had.';

export function refuseChanged(part: string): never {
  refuse('SerializerModule', `cannot filter and check as it must, since NestJS has changed ${part}. ${ADVICE}`);
}

export function warnOfChanged(part: string, convenience: string): void {
  new Logger('SerializerModule').warn(`NestJS has changed ${part}, so ${convenience}. ${ADVICE}`);
}

function passes(probe: Probe): boolean {
  try {
    return probe.isIntact();
  } catch {
    return false;
  }
}

/** A class with one method, as a probe has decorated them. */
export interface Sample {
  readonly host: Class;
  readonly method: string;
  readonly handler: object;
}

interface Decorators {
  readonly onClass?: ClassDecorator;
  readonly onMethod?: MethodDecorator;
  readonly onParameter?: ParameterDecorator;
}

export function sample({ onClass, onMethod, onParameter }: Decorators, run = (): void => {}): Sample {
  class Probed {
    handle(): void {
      run();
    }
  }
  const descriptor = Object.getOwnPropertyDescriptor(Probed.prototype, 'handle')!;
  onParameter?.(Probed.prototype, 'handle', 0);
  onMethod?.(Probed.prototype, 'handle', descriptor);
  onClass?.(Probed);
  return { host: Probed, method: 'handle', handler: descriptor.value as object };
}
