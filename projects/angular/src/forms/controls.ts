// How issues get onto the controls of a reactive form. Only types are imported, so no code of @angular/forms is bundled.
import type { AbstractControl, AsyncValidatorFn, ValidationErrors, ValidatorFn } from '@angular/forms';
import { Observable } from 'rxjs';
import type { Issue } from '../../../core/src/index.js';
import { own } from '../../../core/src/values/keys.js';

type Placed = ReadonlyMap<AbstractControl, readonly Issue[]>;

/**
 * A group's validators, which run `check` and `ask` on its whole value, and hand each issue to the control that it is
 * about. Either replaces what the other has shown, so an answer goes as soon as the value changes.
 */
export function validatorsOf(
  check: (value: unknown) => readonly Issue[],
  ask: (value: unknown, signal: AbortSignal) => Promise<readonly Issue[]>,
): { validator: ValidatorFn; asyncValidator: AsyncValidatorFn } {
  const current = new WeakMap<AbstractControl, readonly Issue[] | undefined>();
  // As a validator of the control, an issue stands beside the control's other errors and holds back its async ones.
  const ownValidator: ValidatorFn = (control) => errorsOf(current.get(control));

  function refresh(control: AbstractControl, placed: Placed): void {
    for (const child of Object.values(childrenOf(control))) refresh(child, placed);
    const issues = placed.get(control);
    const isAttached = control.hasValidator(ownValidator);
    if (signatureOf(issues) === signatureOf(isAttached ? current.get(control) : undefined)) return;
    current.set(control, issues);
    if (!isAttached) control.addValidators(ownValidator);
    control.updateValueAndValidity({ onlySelf: true, emitEvent: false });
    // This tells the control's subscribers and its ancestors of the new status, without a change of value.
    control.setErrors(control.errors);
  }

  function show(group: AbstractControl, issues: readonly Issue[]): ValidationErrors | null {
    const placed = place(group, issues);
    for (const child of Object.values(childrenOf(group))) refresh(child, placed);
    return errorsOf(placed.get(group));
  }

  return {
    validator: (group) => show(group, check(group.getRawValue())),
    asyncValidator: (group) =>
      new Observable<ValidationErrors | null>((subscriber) => {
        const controller = new AbortController();
        const { signal } = controller;
        // Angular validates a group many times in a row while it sets one up, and only the last of them is to ask.
        queueMicrotask(() => {
          if (signal.aborted) return;
          void ask(group.getRawValue(), signal).then((issues) => {
            if (!signal.aborted) subscriber.next(show(group, issues));
            subscriber.complete();
          });
        });
        return () => controller.abort();
      }),
  };
}

/** Puts issues on their controls, where each stays until that control is next changed. */
export function setIssues(group: AbstractControl, issues: readonly Issue[]): void {
  for (const [control, found] of place(group, issues)) {
    control.setErrors({ ...control.errors, ...errorsOf(found) });
    control.markAsTouched();
  }
}

/** An issue whose control is absent or disabled goes to the nearest group, so that none is lost. */
function place(group: AbstractControl, issues: readonly Issue[]): Placed {
  const placed = new Map<AbstractControl, Issue[]>();
  for (const issue of issues) {
    let control = group;
    for (const key of issue.path) {
      const child = own(childrenOf(control), String(key));
      if (!child?.enabled) break;
      control = child;
    }
    placed.set(control, [...(placed.get(control) ?? []), issue]);
  }
  return placed;
}

function childrenOf(control: AbstractControl): Record<string, AbstractControl> {
  return (control as { controls?: Record<string, AbstractControl> }).controls ?? {};
}

function errorsOf(issues: readonly Issue[] | undefined): ValidationErrors | null {
  return issues ? { issues } : null;
}

function signatureOf(issues: readonly Issue[] = []): string {
  return JSON.stringify(issues.map(({ code, path, message }) => [code, path, message]));
}
