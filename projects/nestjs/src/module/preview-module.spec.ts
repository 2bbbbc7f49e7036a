import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Serialize, SerializerModule } from 'wireform/nestjs';
import { User } from '../testing/models.js';

describe('An application under preview: true', () => {
  async function documentOf(controller, preview: boolean, root = SerializerModule.forRoot()) {
    @Module({ imports: [root], controllers: [controller] })
    class AppModule {}

    const app = await NestFactory.create(AppModule, { preview, logger: false, abortOnError: false });
    try {
      return SwaggerModule.createDocument(app, new DocumentBuilder().build());
    } finally {
      await app.close();
    }
  }

  it('is refused an OpenAPI document that would lack schemas, and gets it without that option', async () => {
    // prettier-ignore
    @Controller()
    class Users {
      @Get() @Serialize(User) find() {}
    }
    await expectAsync(documentOf(Users, true)).toBeRejectedWithError(/Users cannot be documented under preview: true/);
    expect(Object.keys((await documentOf(Users, false)).components.schemas)).toEqual(['UserResponse']);
  });

  it("gets a document where no route has a type, and does not call the options' factory", async () => {
    // prettier-ignore
    @Controller()
    class Health {
      @Get() check() {}
    }
    const useFactory = jasmine.createSpy('useFactory');
    const { paths } = await documentOf(Health, true, SerializerModule.forRootAsync({ useFactory }));
    expect([Object.keys(paths), useFactory.calls.count()]).toEqual([['/'], 0]);
  });
});
