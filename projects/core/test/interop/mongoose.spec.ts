import mongoose from 'mongoose';
import { Field, mapOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../testing/engines.js';
import { ADMIN, modelOf, User, userRow } from '../testing/models.js';

const HEX = '65a1b2c3d4e5f60718293a4b';
const { Schema, Types } = mongoose;
const odm = new mongoose.Mongoose({ autoCreate: false, autoIndex: false });
const Users = odm.model('User', new Schema({ name: String, email: String, passwordHash: String }));
const Posts = odm.model(
  'Post',
  new Schema({
    title: { type: String, get: (title) => title?.trim() },
    author: { type: Schema.Types.ObjectId, ref: 'User' },
    readers: [Users.schema],
    votes: { type: Map, of: Number },
    place: { city: String, country: String, doorCode: String },
    icon: Buffer,
    postedAt: Date,
  }),
);

class Post {
  @Field(String) id;
  @Field(String) title;
  @Field(User) author;
  @Field([User]) readers;
  @Field(mapOf(String, Number)) votes;
  @Field(modelOf({ city: String, country: String })) place;
  @Field(Uint8Array) icon;
  @Field(Date) postedAt;
}

function storedPost() {
  return Posts.hydrate({
    _id: new Types.ObjectId(HEX),
    title: ' Hello ',
    author: new Types.ObjectId(HEX),
    readers: [userRow()],
    votes: { up: 2 },
    place: { city: 'Oslo', country: 'NO', doorCode: 'secret' },
    icon: Buffer.of(1),
    postedAt: new Date(0),
  });
}

describeOnBothEngines('a Mongoose document', (registry) => {
  const serializer = registry();
  const posts = serializer.mapper(Post);

  it("is written as a model's fields, in each view", () => {
    expect(serializer.mapper(User).encode(new Users(userRow()))).toBe('{"name":"Ada"}');
    expect(serializer.mapper(User, null, ADMIN).serialize(new Users(userRow()))).toEqual({
      name: 'Ada',
      email: 'ada@example.com',
    });
  });

  it('is read through its getters, virtuals, subdocuments, maps and nested paths', () => {
    const post = storedPost().set('author', new Users(userRow()));
    const wire = {
      id: HEX,
      title: 'Hello',
      author: { name: 'Ada' },
      readers: [{ name: 'Ada' }],
      votes: { up: 2 },
      place: { city: 'Oslo', country: 'NO' },
      icon: 'AQ==',
      postedAt: '1970-01-01T00:00:00.000Z',
    };
    expect(posts.serialize(post)).toEqual(wire);
    expect(posts.encode(post)).toBe(JSON.stringify(wire));
  });

  it('may lack every selected field', () => {
    expect(serializer.mapper(User).serialize(Users.hydrate({ _id: HEX }))).toEqual({});
  });

  it('has its _id written as text, also when lean', () => {
    const mapper = serializer.mapper([modelOf({ _id: { type: String, name: 'id' } })]);
    expect(mapper.serialize([storedPost(), storedPost().toObject()])).toEqual([{ id: HEX }, { id: HEX }]);
  });

  it('reports a reference that was not populated', () => {
    expect(issuesOf(() => posts.serialize(storedPost()))).toEqual(['author: invalid_type']);
  });

  it('is refused without a declared type, whole or in part', () => {
    const post = storedPost();
    expect(issuesOf(() => serializer.serialize({ post, readers: post.readers }))).toEqual([
      'post: unsupported',
      'readers.0: unsupported',
    ]);
  });

  it('is told from a query that was not awaited', () => {
    expect(issuesOf(() => serializer.mapper(User).serialize(Users.findOne()))).toEqual([': promise']);
  });

  it('is patched through its setters, and knows what changed', () => {
    const post = posts.patch(storedPost(), { title: 'New', place: { city: 'Bergen' } });
    expect(post.getChanges()).toEqual({ $set: { title: 'New', 'place.city': 'Bergen' } });
  });

  it('is not patched through a reference that was not populated', () => {
    expect(issuesOf(() => posts.patch(storedPost(), { author: { name: 'Lin' } }))).toEqual(['author: invalid_type']);
  });
});
