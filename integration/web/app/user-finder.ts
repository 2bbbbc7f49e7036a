import { Component, input, output, signal } from '@angular/core';
import { form, FormField, validateStandardSchema } from '@angular/forms/signals';
import { mappedResource, queryOf } from 'wireform/angular';
import { formModel } from 'wireform/angular/forms';
import { UserSearch } from '../../models/user-search.js';
import { User } from '../../models/user.js';

/** Finds the user to edit: a signal form, whose value becomes the query of a resource. */
@Component({ selector: 'app-user-finder', imports: [FormField], templateUrl: './user-finder.html' })
export class UserFinder {
  readonly chosenId = input<number>();
  readonly choose = output<number>();

  private readonly model = formModel(UserSearch);
  private readonly entered = signal({ text: '', active: '', joinedSince: '' });

  protected readonly search = form(this.entered, (path) => validateStandardSchema(path, this.model));
  protected readonly users = mappedResource(() => {
    if (this.search().invalid()) return undefined;
    return { url: 'api/users', params: queryOf(UserSearch, this.model.read(this.entered())) };
  }, [User]);

  reload(): void {
    this.users.reload();
  }
}
