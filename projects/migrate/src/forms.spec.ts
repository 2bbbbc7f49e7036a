import 'reflect-metadata';
import { Body, Controller, Post, UseInterceptors, ValidationPipe } from '@nestjs/common';
import { NoFilesInterceptor } from '@nestjs/platform-express';
import { Transform } from 'class-transformer';
import * as v from 'class-validator';
import { form } from 'wireform/form';
import { modelOf } from 'wireform/migrate';
import { Deserialize, SerializerModule } from 'wireform/nestjs';
import { TestApp } from '../../nestjs/src/testing/app.js';

class Upload {
  @v.IsOptional() @Transform(({ value }) => value === 'true') @v.IsBoolean() isPublic?: boolean;
  @v.IsOptional() @Transform(({ value }) => value.trim()) @v.IsString() title?: string;
  @v.IsOptional() @Transform(({ value }) => JSON.parse(value)) @v.IsObject() meta?: object;
  @v.ValidateIf((upload) => upload.code !== undefined) @v.IsString() code?: string | null;
  @v.IsOptional() @v.IsString() note?: string;
}

@Controller()
@UseInterceptors(NoFilesInterceptor())
class Uploads {
  @Post('old') old(@Body(new ValidationPipe({ whitelist: true, transform: true })) upload: Upload) {
    return upload;
  }
  @Post('moved') moved(@Deserialize(modelOf(Upload)) upload: Upload) {
    return upload;
  }
}

describe('modelOf reads the text of a form or an upload as the pipe does:', () => {
  const app = new TestApp('Express');
  beforeAll(() => app.start({ imports: [SerializerModule.forRoot({ encodings: [form()] })], controllers: [Uploads] }));
  afterAll(() => app.nest.close());

  const texts = ['isPublic=true', 'title=2024', 'title="a"', 'title=null', 'title=', 'meta={"a":1}', 'code=7', 'note='];
  for (const text of texts) {
    it(text, async () => {
      const [pairs, parts] = [new URLSearchParams(text), new FormData()];
      pairs.forEach((value, name) => parts.append(name, value));
      for (const body of [pairs, parts]) {
        const post = (path: string) => fetch(`${app.url}/${path}`, { method: 'POST', body });
        const [old, moved] = [await post('old'), await post('moved')];
        expect([moved.status, await moved.json()]).toEqual([201, await old.json()]);
      }
    });
  }
});
