import { HttpErrorResponse, provideHttpClient } from '@angular/common/http';
import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormArray, FormControl, FormGroup, Validators } from '@angular/forms';
import { form as signalForm, submit, validateStandardSchema } from '@angular/forms/signals';
import { Serializer } from 'wireform';
import { MappedHttpClient, provideSerializer } from 'wireform/angular';
import type { FormModel } from 'wireform/angular/forms';
import { ENTERED, formModelOf, Order } from '../testing/form-models.js';
import { answering, failureOf } from '../testing/http.js';

const lineOf = (item: string) => new FormGroup({ item: new FormControl(item), count: new FormControl(1) });

describe("A model's issues", () => {
  let model: FormModel<Order>;

  beforeEach(() => {
    const formats = { legacy: { naming: 'PascalCase' } } as const;
    TestBed.configureTestingModule({
      providers: [provideSerializer({ formats, httpFormat: 'legacy' }), provideHttpClient()],
    });
    model = formModelOf(Order);
  });

  /** The error of a call whose server has read this body as an order, and refused it. */
  function refusalOf(changes: object) {
    const body = {
      head: { text: 'Ink' },
      Contact: 'a@b.cd',
      due_date: '2024-03-01',
      City: 'Brest',
      Lines: [],
      ...changes,
    };
    const { issues } = TestBed.inject(Serializer)
      .mapper(Order, 'legacy', { request: true, unknownKeys: 'error' })
      .salvage(body);
    return failureOf(TestBed.inject(MappedHttpClient).get(answering(JSON.stringify({ issues }), 400), Order));
  }

  it("go from a 400's wire keys to properties", async () => {
    const changes = {
      head: { text: '' },
      Contact: undefined,
      mail: 'x',
      due_date: 1,
      Zip: 'x',
      Lines: [{ item_no: '', Count: 1 }],
      title: 1,
    };
    expect(model.issuesOf(await refusalOf(changes)).map(({ path }) => path.join('.'))).toEqual(
      jasmine.arrayWithExactContents(['title', 'contact', 'due', 'address.zip', 'lines.0.item', '']),
    );
  });

  it('are in no other error', () => {
    const issues = [{ code: 'missing', path: ['Contact'], message: 'Required.' }];
    const others = [
      [500, { issues }],
      [400, 'Bad'],
      [400, null],
      [400, { issues: [null, { path: 1 }] }],
    ] as const;
    for (const [status, error] of others) expect(model.issuesOf(new HttpErrorResponse({ status, error }))).toEqual([]);
    expect(model.issuesOf(new Error('Offline'))).toEqual([]);
  });

  describe('in a reactive form', () => {
    let form;
    const messagesAt = (path?: string) => form.getError('issues', path)?.map(({ message }) => message);

    beforeEach(() => {
      const controls = {
        title: new FormControl('', Validators.required),
        contact: new FormControl(ENTERED.contact),
        due: new FormControl(ENTERED.due),
        address: new FormGroup({ city: new FormControl('Brest') }),
        lines: new FormArray([lineOf('A1')]),
      };
      form = new FormGroup(controls, model.validator);
    });

    it("stand beside a control's own errors, until they are mended", () => {
      expect([messagesAt('title'), form.hasError('required', 'title')]).toEqual([
        ['Enter at least 3 characters.'],
        true,
      ]);
      form.patchValue({ title: 'Ink' });
      expect([form.get('title').errors, form.status]).toEqual([null, 'VALID']);
    });

    it('reach a control that is added later, and the status of the groups above it', () => {
      form.patchValue({ title: 'Ink' });
      form.get('lines').push(lineOf('A'));
      expect([messagesAt('lines.1.item'), form.get('lines').status]).toEqual([
        ['Enter at least 2 characters.'],
        'INVALID',
      ]);
      form.get('lines.1.item').setValue('A2');
      expect(form.status).toBe('VALID');
    });

    it("follow a class's rule when another control changes, and tell the subscribers", () => {
      const due = form.get('due');
      const statuses: string[] = [];
      form.patchValue({ title: 'Ink', due: '' });
      expect(messagesAt('due')).toEqual(['Set a date.']);
      due.statusChanges.subscribe((status) => statuses.push(status));
      form.get('lines').clear();
      expect(statuses).toEqual(['VALID']);
    });

    it('go to the group where their control is absent or disabled', () => {
      form.get('title').disable();
      form.removeControl('contact');
      expect(form.getError('issues').map(({ path }) => path)).toEqual([['title'], ['contact']]);
    });

    it('come from a 400, and stay until their own control changes', async () => {
      form.patchValue({ title: 'Ink' });
      expect(model.setErrors(form, await refusalOf({ City: '' }))).toBeTrue();
      form.get('title').setValue('Quill');
      expect([messagesAt('address.city'), form.status]).toEqual([['Enter at least 1 character.'], 'INVALID']);
      form.get('address.city').setValue('Caen');
      expect(form.status).toBe('VALID');
      expect(model.setErrors(form, new Error('Offline'))).toBeFalse();
    });
  });

  describe('in a signal form', () => {
    const formOf = <T extends object>(value: T) =>
      TestBed.runInInjectionContext(() =>
        signalForm(signal<object>(value), (path) => validateStandardSchema(path, model)),
      ) as never;
    const messagesOf = (field) =>
      field()
        .errors()
        .map(({ message }) => message);
    let form;

    it('reach their fields, until they are mended', () => {
      form = formOf({ ...ENTERED, due: new Date(0), lines: [{ item: 'A', count: 1 }] });
      expect(messagesOf(form.lines[0].item)).toEqual(['Enter at least 2 characters.']);
      form.lines[0].item().value.set('A1');
      expect(form().valid()).toBeTrue();
    });

    it('go to the nearest field that exists', () => {
      form = formOf({ ...ENTERED, address: {} });
      expect(messagesOf(form.address)).toEqual(['This field is required.']);
    });

    it('come from a 400 through submit, which any other error rejects', async () => {
      form = formOf(ENTERED);
      await expectAsync(submit(form, async () => model.submitErrors(form, new Error('Offline')))).toBeRejectedWithError(
        'Offline',
      );
      await submit(form, async () => model.submitErrors(form, await refusalOf({ head: { text: '' }, Stars: [0] })));
      expect([messagesOf(form.title), messagesOf(form)]).toEqual([['Enter at least 3 characters.'], ['Give a star.']]);
    });
  });
});
