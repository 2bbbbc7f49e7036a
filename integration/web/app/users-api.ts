import { Injectable } from '@angular/core';
import type { Observable } from 'rxjs';
import { AbstractRestService, optimisticLockingOf } from 'wireform/angular';
import { User } from '../../models/user.js';

/** A user that is read keeps the response's ETag, and sends it back as If-Match. */
const LockedUser = optimisticLockingOf(User);

@Injectable({ providedIn: 'root' })
export class UsersApi extends AbstractRestService {
  protected override readonly baseUrl = 'api/users';
  protected override readonly defaults = { format: 'legacy-api' };

  find(id: number): Observable<User> {
    return this.httpGet(`/${id}`, LockedUser);
  }

  update(user: User): Observable<User> {
    return this.httpPatch(`/${user.id}`, user, LockedUser);
  }
}
