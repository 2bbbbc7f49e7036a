import { InvalidArgumentError, nullable } from 'wireform';
import { xml } from 'wireform/xml';
import { collect, issue, issuesOf, model, plain, saying, serializer, split } from '../testing/models.js';

describe('an XML stream', () => {
  const Order = model({ id: { type: Number, name: '@id' }, name: nullable(String) });
  const order = serializer.mapper(Order);
  const rows = ['Export', 'Orders', 'Order'];
  const encoding = xml({ rows });
  const row = (id, name = 'é') => `<Order id="${id}"><name>${name}</name></Order>`;
  const framed = (body: string) => `<Export><Orders>${body}</Orders></Export>`;
  const errorWith = (expected) => jasmine.objectContaining({ name: 'SerializationError', issues: [issue(expected)] });
  const idsIn = async (chunks, using = encoding, options?) =>
    (await collect(order.decodeStream(chunks, using, options))).map(({ id }) => id);

  it('writes what encode does, a row at a time, and reads it back', async () => {
    const orders = [
      { id: 1, name: 'a\r\n<b>' },
      { id: 2, name: null },
    ];
    const list = serializer.mapper([Order]);
    for (const values of [orders, []]) {
      const chunks = await collect(order.encodeStream(values, encoding));
      expect(chunks.length).toBe(values.length + 1);
      expect(chunks.join('')).toBe(list.encode(values, encoding));
      expect(plain(await collect(order.decodeStream(chunks, encoding)))).toEqual(values);
      expect(plain(list.decode(chunks.join(''), encoding))).toEqual(values);
    }
  });

  it('takes only the elements at its path', async () => {
    const others = `<Head>${row(7)}<Orders>${row(8)}</Orders></Head>${row(9)}`;
    const file = `<Export>${others}<Orders>${row(1)}<Total>1</Total></Orders><Orders>${row(2)}</Orders></Export>`;
    expect(await idsIn([file])).toEqual([1, 2]);
  });

  it('matches its path by URI where asked', async () => {
    const file = `<Export xmlns="urn:a"><Orders>${row(1)}<Order xmlns="urn:b" id="2"/></Orders></Export>`;
    expect(await idsIn([file], xml({ rows, namespaces: { '': 'urn:a' }, matchNamespaces: true }))).toEqual([1]);
  });

  const declaring = (charset: string) => `<?xml version="1.0" encoding="${charset}"?>\r\n${framed(row(1))}`;
  const files = {
    'UTF-8': Buffer.from(declaring('UTF-8')),
    'UTF-8 with a mark': Buffer.from(`\ufeff${declaring('ISO-8859-1')}`),
    'Latin-1 after a blank line': Buffer.from(`\n${declaring('ISO-8859-1')}`, 'latin1'),
    'UTF-16': Buffer.from(`\ufeff${declaring('UTF-16')}`, 'utf16le'),
    'big-endian UTF-16 without a mark': Buffer.from(declaring('UTF-16'), 'utf16le').swap16(),
  };
  for (const [name, bytes] of Object.entries(files)) {
    it(`reads ${name}, wherever the chunks split`, async () => {
      for (const size of [1, 2, 3, 7, 1000]) {
        expect(plain(await collect(order.decodeStream(split(bytes, size), encoding)))).toEqual([{ id: 1, name: 'é' }]);
      }
    });
  }

  it('gives a row as soon as it ends', async () => {
    function* source() {
      yield Buffer.from(`<Export><Orders>${row(1)}`);
      throw new Error('The row should have come by now.');
    }
    expect((await order.decodeStream(source(), encoding)[Symbol.asyncIterator]().next()).value.id).toBe(1);
  });

  it('ends at a bad row, or hands it to onError with its place and goes on', async () => {
    const chunks = [framed([row(1), row('x'), '<Order id="3"><name href="#none"/></Order>', row(4)].join('\n'))];
    const first = errorWith({ path: [1, '@id'], position: issue({ line: 2 }) });
    await expectAsync(idsIn(chunks)).toBeRejectedWith(first);
    const errors = [];
    expect(await idsIn(chunks, encoding, { onError: (error) => errors.push(error) })).toEqual([1, 4]);
    expect(errors).toEqual([first, errorWith({ path: [2], position: issue({ line: 3 }) })]);
  });

  it('gives the whole rows before a fault in the XML, and then ends', async () => {
    for (const rest of ['', '<Order id="2"><name>b</name></Orders>', '<Order id="2"><na']) {
      const ids = [];
      const read = async () => {
        const chunks = [`<Export><Orders>${row(1)}${rest}`];
        for await (const { id } of order.decodeStream(chunks, encoding, { onError: fail })) ids.push(id);
      };
      await expectAsync(read()).toBeRejectedWith(errorWith({ code: 'syntax' }));
      expect(ids).toEqual([1]);
    }
  });

  it('does not take another document for one with no rows', async () => {
    const others = ['<Error/>', '<Export><Fault/></Export>', framed('<order id="1"/>'), framed('<Row><a/></Row>')];
    for (const file of others) await expectAsync(idsIn([file])).toBeRejectedWith(errorWith({ code: 'invalid_value' }));
    expect(await idsIn([framed('<Total>0</Total>')])).toEqual([]);
  });

  it('refuses an element beside the rows where unknown keys are errors', () => {
    const strict = serializer.mapper([Order], null, { unknownKeys: 'error' });
    expect(issuesOf(() => strict.decode(framed(`${row(1)}<Total/>`), encoding))).toEqual([
      issue({ code: 'unknown_key' }),
    ]);
  });

  it('refuses an overlong row or text, but passes over any number of other elements', async () => {
    const limited = xml({ rows, maxRowLength: 100 });
    const error = errorWith({ code: 'too_big', message: saying('maxRowLength') });
    function* endless(start: string, piece: string) {
      for (yield start; ;) yield piece;
    }
    await expectAsync(idsIn(endless('<Export><Orders><Order>', '<a/>'), limited)).toBeRejectedWith(error);
    await expectAsync(idsIn(endless('<Export><!--', 'a'), limited)).toBeRejectedWith(error);
    await expectAsync(idsIn(endless('', ' '), limited)).toBeRejectedWith(error);
    await expectAsync(idsIn([framed(row(1, 'a'.repeat(100)))], limited)).toBeRejectedWith(error);
    const file = `<Export><Log>${'<a>b</a>'.repeat(2000)}</Log><Orders>${row(1)}</Orders></Export>`;
    expect(await idsIn([file], limited)).toEqual([1]);
  });

  it('names the row that it cannot write', async () => {
    const chunks = order.encodeStream(
      [1, 2].map((id) => ({ id, name: id > 1 ? '\0' : '' })),
      encoding,
    );
    await expectAsync(collect(chunks)).toBeRejectedWith(errorWith({ path: [1, 'name'] }));
  });

  it('needs a path of rows', async () => {
    await expectAsync(idsIn([''], xml())).toBeRejectedWithError(InvalidArgumentError, /xml\(\{ rows \}\)/);
    expect(xml({ root: 'Orders', item: 'Order' }).encodeStream).toBeUndefined();
    for (const options of [{ rows: ['Order'] }, { rows: 'a/b' }, { rows: ['a', 'b c'] }, { rows, root: 'Export' }]) {
      expect(() => xml(options)).toThrowError(InvalidArgumentError);
    }
  });
});
