import 'reflect-metadata';
import { Controller } from '@nestjs/common';
import { ClientProxyFactory, MessagePattern } from '@nestjs/microservices';
import { Exclude, Expose, Type } from 'class-transformer';
import { IsString, ValidateNested } from 'class-validator';
import { firstValueFrom } from 'rxjs';
import { modelOf } from 'wireform/migrate';
import { MappedClientProxy } from 'wireform/nestjs';
import { TestApp } from '../../nestjs/src/testing/app.js';
import { tcpOnLoopback } from '../../nestjs/src/testing/tcp.js';
import { serializer } from './testing/pipe.js';

class Author {
  @IsString() name: string;
  @Exclude() @Type(() => String) hash?: string;
  @Expose() get initial() {
    return this.name[0];
  }
}

@Controller()
class Authors {
  @MessagePattern('find') find() {
    return { name: 'Ada', initial: 'A' };
  }
}

describe('A reply whose type is from modelOf', () => {
  const app = new TestApp('Express');
  let client;
  const find = (response) => new MappedClientProxy(client, serializer).send('find', 1, Number, { response });

  beforeAll(async () => {
    const tcp = await tcpOnLoopback();
    await app.start({ controllers: [Authors], prepare: (nest) => nest.connectMicroservice(tcp).listen() });
    client = ClientProxyFactory.create(tcp);
  });
  afterAll(async () => {
    client.close();
    await app.nest.close();
  });

  it('is read where each property that is written has a validator', async () => {
    const author = (await firstValueFrom(find(modelOf(Author)))) as Author;
    expect([author.name, author.initial]).toEqual(['Ada', 'A']);
  });

  it('is refused before the call where it would lose a property, at any depth', () => {
    class Entity {
      @Expose() id: number;
    }
    class Page {
      @ValidateNested() @Type(() => Entity) items: Entity[];
    }
    class Grouped {
      @Expose({ groups: ['admin'] }) @IsString() email: string;
    }
    expect(() => find(modelOf(Entity))).toThrowError(/would lose Entity.id of each reply/);
    expect(() => find([modelOf(Page)])).toThrowError(/would lose Entity.id of each reply/);
    expect(() => find(modelOf(Grouped))).toThrowError(/would lose Grouped.email of each reply/);
  });
});
