import { Duplex, PassThrough, Readable } from 'node:stream';
import { InvalidArgumentError, SerializationError } from 'wireform';
import { toBuffer, toStream } from 'wireform/convert';

describe('toBuffer', () => {
  it('collects bytes and text from Node and web streams', async () => {
    expect(await toBuffer(Readable.from([Buffer.from('bl'), 'åbær']))).toEqual(Buffer.from('blåbær'));
    expect(await toBuffer(new Blob(['bl', 'åbær']).stream())).toEqual(Buffer.from('blåbær'));
  });

  it('gives the bytes of a stream that has an encoding set', async () => {
    expect([...(await toBuffer(new PassThrough().end(Buffer.of(0, 255)).setEncoding('hex')))]).toEqual([0, 255]);
  });

  it("rejects with the stream's error, and when it closes early", async () => {
    const error = new Error('The disk is gone.');
    const [failing, closing] = [new PassThrough(), new PassThrough()];
    const results = [
      expectAsync(toBuffer(failing)).toBeRejectedWith(error),
      expectAsync(toBuffer(closing)).toBeRejectedWithError(/Premature close/),
    ];
    failing.write('half', () => failing.destroy(error));
    closing.write('half', () => closing.destroy());
    await Promise.all(results);
  });

  it('counts bytes against the limit', async () => {
    expect((await toBuffer(Readable.from(['åå']), { limit: 4 })).length).toBe(4);
    await expectAsync(toBuffer(Readable.from(['åå']), { limit: 3 })).toBeRejectedWithError(/more than 3 bytes/);
  });

  it('ends an endless stream at the default limit', async () => {
    const chunk = Buffer.alloc(2 ** 20);
    const endless = new Readable({ read: () => endless.push(chunk) });
    await expectAsync(toBuffer(endless)).toBeRejectedWithError(SerializationError, /more than 67108864 bytes/);
    expect(endless.destroyed).toBeTrue();
  });

  it('refuses what is not a stream of bytes, and a limit that limits nothing', async () => {
    await expectAsync(toBuffer(Buffer.of(1))).toBeRejectedWithError(InvalidArgumentError, /takes a stream/);
    await expectAsync(toBuffer(Readable.from([{}]))).toBeRejectedWithError(InvalidArgumentError, /bytes or text/);
    await expectAsync(toBuffer(Readable.from([]), { limit: NaN })).toBeRejectedWithError(InvalidArgumentError);
  });
});

describe('toStream', () => {
  it('gives a duplex stream of a buffer, an empty one too', async () => {
    for (const buffer of [Buffer.from('blåbær'), Buffer.alloc(0)]) {
      const stream = await toStream(buffer);
      expect(stream).toBeInstanceOf(Duplex);
      expect(await toBuffer(stream)).toEqual(buffer);
    }
  });

  it('reads text in its encoding', async () => {
    expect([...(await toBuffer(await toStream('AP8=', 'base64')))]).toEqual([0, 255]);
  });

  it('refuses what is neither bytes nor text', async () => {
    await expectAsync(toStream(undefined)).toBeRejectedWithError(InvalidArgumentError, /got undefined/);
  });
});
