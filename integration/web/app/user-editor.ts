import { HttpErrorResponse } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { firstValueFrom, type Observable } from 'rxjs';
import { Serializer, type Issue } from 'wireform';
import { User } from '../../models/user.js';
import { UsersApi } from './users-api.js';

/** Edits a user of the legacy back end, through the API. */
@Component({ selector: 'app-user-editor', imports: [FormsModule], templateUrl: './user-editor.html' })
export class UserEditor {
  private readonly api = inject(UsersApi);
  private readonly inLegacyFormat = inject(Serializer).mapper(User, 'legacy-api', { groups: ['admin'] });

  protected readonly user = signal<User | undefined>(undefined);
  protected readonly stored = signal('');
  protected readonly isBusy = signal(false);
  protected readonly status = signal('');
  protected readonly failure = signal('');
  private readonly issues = signal<Issue[]>([]);

  constructor() {
    this.load();
  }

  protected load(): void {
    void this.show(this.api.find(1), '');
  }

  protected save(user: User): void {
    void this.show(this.api.update(user), 'Saved.');
  }

  protected issueAt(key: keyof User): string | undefined {
    return this.issues().find(({ path }) => path[0] === key)?.message;
  }

  private async show(call: Observable<User>, success: string): Promise<void> {
    this.isBusy.set(true);
    this.status.set('');
    this.failure.set('');
    this.issues.set([]);
    try {
      const user = await firstValueFrom(call);
      this.user.set(user);
      this.stored.set(JSON.stringify(this.inLegacyFormat.serialize(user), null, 2));
      this.status.set(success);
    } catch (error) {
      const body = (error instanceof HttpErrorResponse && error.status ? error.error : null) as Refusal | null;
      this.issues.set(body?.issues ?? []);
      this.failure.set(body?.issues ? 'Nothing was saved.' : (body?.message ?? 'The API gave no usable answer.'));
    } finally {
      this.isBusy.set(false);
    }
  }
}

/** A 400 lists its issues. Nest's other errors, such as the 412 and the 502, have a message. */
interface Refusal {
  issues?: Issue[];
  message?: string;
}
