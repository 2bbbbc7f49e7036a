import type { Duplex } from 'node:stream';
import { ArgumentTransformer, Assemble, ResultTransformer } from 'wireform/convert';
import { toAssemble, toBuffer, toConvert, toNumber, toStream } from 'wireform/convert';

class Plant {
  height = 0;
}
declare const text: string | undefined;
declare const stream: Duplex;

toAssemble(Plant) satisfies Plant;
toAssemble(Plant, JSON.parse('{}')) satisfies Plant;
toAssemble(Plant, [{}]) satisfies Plant[];
// @ts-expect-error an array gives an array
toAssemble(Plant, [{}]) satisfies Plant;

toConvert(text, { transformer: (given) => given.length, default: 0 }) satisfies number;
// @ts-expect-error without a default, the result may be null
toConvert(text) satisfies string;
// @ts-expect-error the default is a number
toNumber(text, '0');

toBuffer(stream) satisfies Promise<Buffer>;
toStream('ff', 'hex') satisfies Promise<Duplex>;
// @ts-expect-error Node's types are in force
toBuffer(stream) satisfies Promise<string>;
// @ts-expect-error toBuffer takes the stream
toBuffer(Buffer.of(1));

export class Greenhouse {
  @Assemble(Plant)
  @ResultTransformer((plant: Plant) => plant)
  @ArgumentTransformer((id: string) => [toNumber(id)])
  async find(id: number): Promise<Plant> {
    return { height: id };
  }

  // @ts-expect-error a property is no method
  @Assemble(Plant) tallest = new Plant();
}

// @ts-expect-error the transformer returns the list of arguments
ArgumentTransformer(toNumber);

// As a standard decorator, it keeps the method's type.
declare const context: ClassMethodDecoratorContext<Greenhouse, Greenhouse['find']>;
Assemble(Plant)(Greenhouse.prototype.find, context) satisfies Greenhouse['find'];
