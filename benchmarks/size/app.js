import { Field, Serializable, SerializerFactory } from 'wireform';

class User {}
Field(String)(User.prototype, 'name');
Serializable({ name: 'User' })(User);

globalThis.user = SerializerFactory().deserialize({ name: 'Ada' }, User);
