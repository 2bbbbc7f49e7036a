import { Controller, Get, Headers, HttpException, HttpStatus, Patch, Res } from '@nestjs/common';
import { PreconditionFailedException } from '@nestjs/common';
import { ApiHeader, ApiResponse } from '@nestjs/swagger';
import type { Response } from 'express';
import { Deserialize, Serialize, type AsyncMergePatch } from 'wireform/nestjs';
import { User } from '../../models/user.js';
import { UserSearch } from '../../models/user-search.js';
import { Key } from '../key.js';
import { LegacyUsers, STALE } from './legacy-users.js';

@Controller('api/users')
@Serialize(User)
@ApiResponse({ status: 502, description: 'The legacy back end is down, or answers nonsense.' })
export class UsersController {
  constructor(private readonly users: LegacyUsers) {}

  @Get()
  @Serialize([User], { select: true })
  async list(@Deserialize(UserSearch, { from: 'query' }) search: UserSearch): Promise<User[]> {
    return (await this.users.all()).filter((user) => search.matches(user));
  }

  @Get(':id')
  async find(
    @Deserialize(Key, { from: 'params' }) { id }: Key,
    @Res({ passthrough: true }) response: Response,
  ): Promise<User> {
    return tagged(await this.users.find(id), response);
  }

  @Patch(':id')
  @ApiHeader({ name: 'If-Match', required: true, description: 'The ETag that came with the user, quotes included.' })
  @ApiResponse({ status: 412, description: 'The user has changed since that ETag was sent.' })
  @ApiResponse({ status: 428, description: 'If-Match is missing.' })
  async update(
    @Deserialize(Key, { from: 'params' }) { id }: Key,
    @Deserialize(User, { patch: true }) patch: AsyncMergePatch<User>,
    @Headers('If-Match') ifMatch: string | undefined,
    @Res({ passthrough: true }) response: Response,
  ): Promise<User> {
    if (!ifMatch) throw new HttpException("Send the user's ETag as If-Match.", HttpStatus.PRECONDITION_REQUIRED);
    const user = await this.users.find(id);
    if (!ifMatch.split(',').some((tag) => ['*', etagOf(user)].includes(tag.trim()))) {
      throw new PreconditionFailedException(STALE);
    }
    await patch(user);
    // The back end checks the revision again, so of two edits that both get this far, one is refused.
    return tagged(await this.users.save(user), response);
  }
}

function etagOf(user: User): string {
  return `"${user.revision}"`;
}

function tagged(user: User, response: Response): User {
  response.set('ETag', etagOf(user));
  return user;
}
