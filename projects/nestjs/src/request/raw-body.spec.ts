import { Controller, Post, Req } from '@nestjs/common';
import { Field } from 'wireform';
import { bareNumber } from 'wireform/dialect';
import { form } from 'wireform/form';
import { Deserialize, SerializerModule } from 'wireform/nestjs';
import { describeApp, issuesOf } from '../testing/app.js';

class Order {
  @Field(String, { optional: true }) firstName?: string;
  @Field(BigInt, { optional: true }) id?: bigint;
  @Field([BigInt], { optional: true }) ids?: bigint[];
  @Field(bareNumber(String), { optional: true }) price?: string;
}

let got: Order;
let raw: string;

@Controller()
class Orders {
  @Post()
  add(@Deserialize(Order) order: Order, @Req() request) {
    [got, raw] = [order, String(request.rawBody)];
  }
}

const camelCased = ({ first_name, ...rest }) => ({ ...rest, firstName: first_name });

describeApp('Under rawBody: true, a body that an interceptor has changed', null, (app) => {
  function start(change: (body) => unknown) {
    const intercept = (execution, next) => {
      const request = execution.switchToHttp().getRequest();
      request.body = change(request.body);
      return next.handle();
    };
    return app.start({
      imports: [SerializerModule.forRoot({ encodings: [form()] })],
      controllers: [Orders],
      options: { rawBody: true },
      prepare: (nest) => void nest.useGlobalInterceptors({ intercept }),
    });
  }

  it('reaches the handler as changed, beside the bytes as they were sent', async () => {
    await start(camelCased);
    await app.post('/', '{"first_name": "Ada"}');
    expect([got.firstName, raw]).toEqual(['Ada', '{"first_name": "Ada"}']);
    await app.post('/', 'first_name=Lin', { 'content-type': 'application/x-www-form-urlencoded' });
    expect([got.firstName, raw]).toEqual(['Lin', 'first_name=Lin']);
  });

  it('does not get back what was taken out in place', async () => {
    await start((body) => (delete body.id, body));
    await app.post('/', '{"id":9007199254740993,"firstName":"Ada"}');
    expect([got.id, got.firstName]).toEqual([undefined, 'Ada']);
  });

  it('keeps every digit of the numbers that are still in their places', async () => {
    await start(camelCased);
    await app.post('/', '{"first_name":"Ada","id":9007199254740993,"ids":[9007199254740995],"price":1.10}');
    expect({ ...got }).toEqual({ firstName: 'Ada', id: 9007199254740993n, ids: [9007199254740995n], price: '1.10' });
  });

  it('is refused where a 64-bit integer has moved', async () => {
    await start(({ key }) => ({ id: key }));
    const answer = await app.post('/', '{"key":9007199254740993}');
    expect([issuesOf(answer), answer.body.detail.includes('rawBody')]).toEqual([['imprecise at id'], false]);
  });
});
