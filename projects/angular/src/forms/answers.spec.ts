import { ApplicationRef, ErrorHandler, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, FormGroup } from '@angular/forms';
import { form as signalForm, validateStandardSchema } from '@angular/forms/signals';
import { Serializer } from 'wireform';
import { provideSerializer } from 'wireform/angular';
import { answer } from 'wireform/async';
import { formModelOf } from '../testing/form-models.js';
import { Member, nameIsFree } from '../testing/members.js';

const aMoment = () => new Promise((resolve) => setTimeout(resolve));

describe("A form's async rules", () => {
  let asked: string[][];
  let failures: unknown[];

  const isFree = answer(nameIsFree, async (names) => {
    asked.push(names);
    if (names.includes('down')) throw new Error('No connection.');
    return names.map((name) => name !== 'Ada');
  });

  beforeEach(() => {
    [asked, failures] = [[], []];
    const handler = { provide: ErrorHandler, useValue: { handleError: (error) => failures.push(error) } };
    TestBed.configureTestingModule({ providers: [provideSerializer({ strict: true }), handler] });
  });

  function groupOf(name: string, answers = [isFree]) {
    const { validator, asyncValidator } = formModelOf(Member, { answers });
    return new FormGroup({ name: new FormControl(name), team: new FormControl('ink') }, validator, asyncValidator);
  }
  const codesAt = (group: FormGroup, path?: string) => group.getError('issues', path)?.map(({ code }) => code);

  it("are the server's without answers, also by a user's own mapper", () => {
    const mapper = TestBed.inject(Serializer).mapper(Member, null, { request: true });
    expect(formModelOf(Member).read({ name: 'Ada', team: 'ink' }).name).toBe('Ada');
    expect(formModelOf(mapper).read({ name: 'Ada', team: 'ink' }).name).toBe('Ada');
  });

  it('put their issue on its control until the value changes', async () => {
    const group = groupOf('Ada');
    expect(group.status).toBe('PENDING');
    await aMoment();
    expect([group.status, codesAt(group, 'name'), codesAt(group, 'team')]).toEqual(['INVALID', ['taken'], undefined]);

    group.controls.team.setValue('oil');
    await aMoment();
    expect([group.status, codesAt(group, 'name')]).toEqual(['INVALID', ['taken']]);

    group.controls.name.setValue('Lin');
    expect(group.status).toBe('PENDING');
    await aMoment();
    expect([group.status, group.controls.name.errors]).toEqual(['VALID', null]);
  });

  it('ask only about the last of several changes, and not about a value with an issue', async () => {
    const group = groupOf('Ada');
    group.controls.name.setValue('Lin');
    await aMoment();
    group.controls.name.setValue('L');
    await aMoment();
    expect([asked, codesAt(group, 'name')]).toEqual([[['Lin']], ['too_small']]);
  });

  it('abort a question that a change has overtaken', async () => {
    const signals: AbortSignal[] = [];
    const slowForAda = answer(nameIsFree, ([name], { signal }) => {
      signals.push(signal);
      return name === 'Ada' ? new Promise<boolean[]>(() => undefined) : [true];
    });
    const group = groupOf('Ada', [slowForAda]);
    await aMoment();
    group.controls.name.setValue('Lin');
    expect(signals[0].aborted).toBeTrue();
    await aMoment();
    expect([group.status, failures]).toEqual(['VALID', []]);
  });

  it('do not take a failed answer for a pass', async () => {
    const group = groupOf('down');
    await aMoment();
    expect([group.status, codesAt(group), failures]).toEqual(['INVALID', ['unchecked'], [new Error('No connection.')]]);
  });

  it('serve a signal form', async () => {
    const model = formModelOf(Member, { answers: [isFree] });
    const entered = signal({ name: 'Ada', team: 'ink' });
    const form = TestBed.runInInjectionContext(() =>
      signalForm(entered, (path) => validateStandardSchema(path, model)),
    );
    const messagesOnceStable = async () => {
      form().valid();
      await TestBed.inject(ApplicationRef).whenStable();
      return form
        .name()
        .errors()
        .map(({ message }) => message);
    };

    expect(await messagesOnceStable()).toEqual(['This name is taken.']);
    entered.set({ name: 'Lin', team: 'ink' });
    expect([await messagesOnceStable(), form().valid()]).toEqual([[], true]);
  });
});
