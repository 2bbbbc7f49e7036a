import type { ExecutionContext } from '@nestjs/common';
import { AbstractSerializer, Field, Serializable } from 'wireform';
import { SerializerModule } from 'wireform/nestjs';
import type { SerializerModuleOptions } from 'wireform/nestjs';

@Serializable({ name: 'User' })
export class User {
  @Field(Number, { only: 'response' }) id!: number;
  @Field(String) name!: string;
  @Field(Boolean, { default: true }) active!: boolean;
  @Field(String, { groups: ['admin'], optional: true }) email?: string;
  @Field(String, { groups: ['detail'], optional: true, name: 'about' }) bio?: string;
  @Field(String, { since: '1.9', optional: true }) badge?: string;
  @Field(String, { only: 'request', optional: true }) password?: string;
  passwordHash?: string;

  greet() {
    return `Hello, ${this.name}`;
  }
}

/** A user as an ORM gives one. */
export const row = () => ({
  id: 7,
  name: 'Ada',
  active: true,
  email: 'ada@example.com',
  bio: 'Counts.',
  passwordHash: 'x',
});
export const ada = () => Object.assign(new User(), row());

/** What a viewer with no groups sees of her. */
export const PUBLIC = { id: 7, name: 'Ada', active: true };
export const ADMIN = { ...PUBLIC, email: 'ada@example.com' };
export const LEGACY = { Id: 7, Name: 'Ada', Active: 1 };
export const LEGACY_TYPE = 'application/vnd.legacy+json';

export class BooleanSerializer extends AbstractSerializer {
  types = [Boolean];
  formats = ['legacy-api'];
  override supportsSerialize = () => true;
  override serialize = (value: unknown) => Number(value);
  override supportsDeserialize = (data: unknown) => data === 0 || data === 1;
  override deserialize = (data: unknown) => data === 1;
  schema = () => ({ enum: [0, 1] });
}

export function viewerByHeaders(execution: ExecutionContext) {
  const { headers } = execution.switchToHttp().getRequest();
  return { groups: headers['x-groups']?.split(','), version: headers['x-version'] };
}

/** As the first manual had it, which applications have copied. */
export function rolesOf(execution: ExecutionContext): string[] {
  return execution.switchToHttp().getRequest<{ user?: { roles: string[] } }>().user?.roles ?? [];
}

export const viewerByRoles = (execution: ExecutionContext) => ({ groups: rolesOf(execution) });

export function rootModule(options: SerializerModuleOptions = {}) {
  return SerializerModule.forRoot({
    serializers: { BooleanSerializer },
    formats: {
      'legacy-api': { naming: 'PascalCase', mediaType: LEGACY_TYPE },
      internal: { naming: 'SCREAMING_SNAKE_CASE' },
    },
    context: viewerByHeaders,
    ...options,
  });
}
