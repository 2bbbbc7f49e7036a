import { HttpErrorResponse } from '@angular/common/http';
import { Component, inject, signal, viewChild } from '@angular/core';
import { FormBuilder, ReactiveFormsModule } from '@angular/forms';
import { firstValueFrom, type Observable } from 'rxjs';
import { Serializer, type Issue } from 'wireform';
import { formModel } from 'wireform/angular/forms';
import { User } from '../../models/user.js';
import { UserFinder } from './user-finder.js';
import { UsersApi } from './users-api.js';

const AS_ADMIN = { groups: ['admin'] };
const NOT_SAVED = 'Nothing was saved.';

/** Edits a user of the legacy back end through the API, in a reactive form that the API's own model checks. */
@Component({
  selector: 'app-user-editor',
  imports: [ReactiveFormsModule, UserFinder],
  templateUrl: './user-editor.html',
})
export class UserEditor {
  private readonly api = inject(UsersApi);
  private readonly inLegacyFormat = inject(Serializer).mapper(User, 'legacy-api', AS_ADMIN);
  private readonly model = formModel(User, { format: 'legacy-api', view: AS_ADMIN });
  private readonly finder = viewChild.required(UserFinder);

  protected readonly form = inject(FormBuilder).nonNullable.group(
    { displayName: '', email: '', active: false },
    { validators: this.model.validator },
  );
  protected readonly user = signal<User | undefined>(undefined);
  protected readonly stored = signal('');
  protected readonly isBusy = signal(false);
  protected readonly status = signal('');
  protected readonly failure = signal('');

  constructor() {
    this.load();
  }

  protected load(id = this.user()?.id ?? 1): void {
    void this.show(this.api.find(id), '');
  }

  protected async save(user: User): Promise<void> {
    if (this.form.invalid) {
      this.status.set('');
      return this.failure.set(NOT_SAVED);
    }
    // The loaded user holds the ETag, so it is changed and not rebuilt.
    await this.show(this.api.update(this.model.patch(user, this.form.value)), 'Saved.');
    this.finder().reload();
  }

  protected issueAt(property: keyof User): string | undefined {
    return (this.form.getError('issues', property) as Issue[] | null)?.[0].message;
  }

  private async show(call: Observable<User>, success: string): Promise<void> {
    this.isBusy.set(true);
    this.status.set('');
    this.failure.set('');
    try {
      const user = await firstValueFrom(call);
      this.user.set(user);
      this.form.reset(user);
      this.stored.set(JSON.stringify(this.inLegacyFormat.serialize(user), null, 2));
      this.status.set(success);
    } catch (error) {
      this.failure.set(this.model.setErrors(this.form, error) ? NOT_SAVED : reasonOf(error));
    } finally {
      this.isBusy.set(false);
    }
  }
}

/** Nest's errors without issues, such as the 412 and the 502, have a message. */
function reasonOf(error: unknown): string {
  const body = (error instanceof HttpErrorResponse && error.status ? error.error : null) as { message?: string } | null;
  return body?.message ?? 'The API gave no usable answer.';
}
