import { Module, type DynamicModule } from '@nestjs/common';
import { SerializerModule } from 'wireform/nestjs';
import { LEGACY_URL, LegacyUsers } from './legacy-users.js';
import { UserTableSerializer } from './user-table-serializer.js';
import { UsersController } from './users.controller.js';

@Module({
  imports: [SerializerModule.forFeature({ serializers: { UserTableSerializer } })],
  controllers: [UsersController],
  providers: [LegacyUsers],
})
export class UsersModule {
  static at(legacyUrl: string): DynamicModule {
    return { module: UsersModule, providers: [{ provide: LEGACY_URL, useValue: legacyUrl }] };
  }
}
