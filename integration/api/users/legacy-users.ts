import { BadGatewayException, HttpException, Inject, Injectable, Logger } from '@nestjs/common';
import { NotFoundException, PreconditionFailedException } from '@nestjs/common';
import { Serializer } from 'wireform';
import { Answers } from 'wireform/nestjs';
import { LEGACY_MEDIA_TYPE } from '../../models/formats.js';
import { emailIsFree, User } from '../../models/user.js';

export const LEGACY_URL = Symbol('LEGACY_URL');

export const STALE = 'Someone else has changed this user since you loaded it. Load it again, and redo your edit.';

const TIMEOUT_MS = 5000;

/** The API exchanges whole users with the back end, whoever its own viewer is. What is stored is not asked about. */
const wholeUser = { groups: ['admin'], validate: 'sync' } as const;

/** The users of the legacy back end. Whatever goes wrong there is a 502 here. */
@Injectable()
export class LegacyUsers {
  private readonly logger = new Logger(LegacyUsers.name);

  constructor(
    @Inject(LEGACY_URL) private readonly url: string,
    private readonly serializer: Serializer,
  ) {}

  all(): Promise<User[]> {
    return this.call('/users').catch((error) => this.fail(error));
  }

  find(id: number): Promise<User> {
    return this.callFor(id);
  }

  save(user: User): Promise<User> {
    return this.callFor(user.id, { method: 'PUT', body: this.serializer.encode(user, 'legacy-api', wholeUser) });
  }

  @Answers(emailIsFree)
  async areFree(wishes: { id: number; email: string }[]): Promise<boolean[]> {
    const users = await this.all();
    return wishes.map(({ id, email }) => !users.some((other) => other.email === email && other.id !== id));
  }

  private async callFor(id: number, init?: RequestInit): Promise<User> {
    const users = await this.call(`/users/${id}`, init).catch((error) => {
      const status = error instanceof HttpException && error.getStatus();
      if (status === 404) throw new NotFoundException(`There is no user ${id}.`);
      if (status === 409) throw new PreconditionFailedException(STALE);
      return this.fail(error);
    });
    return users.find((user) => user.id === id) ?? this.fail(`Its answer lacks user ${id}.`);
  }

  private async call(path: string, init?: RequestInit): Promise<User[]> {
    const headers = { Accept: LEGACY_MEDIA_TYPE, 'Content-Type': LEGACY_MEDIA_TYPE };
    const response = await fetch(this.url + path, { ...init, headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
    const text = await response.text();
    if (!response.ok) throw new HttpException(`It answered ${response.status}.`, response.status);
    return this.serializer.decode(text, [User], 'legacy-api', wholeUser);
  }

  private fail(reason: unknown): never {
    this.logger.error(`The legacy back end failed. ${String(reason)}`);
    throw new BadGatewayException('The legacy back end gave no usable answer.');
  }
}
