import { Field, Serializable } from 'wireform';
import { read, write } from 'wireform/lean';

class User {}
Field(String)(User.prototype, 'name');
Serializable({ name: 'User' })(User);

globalThis.user = write(User, read(User, { name: 'Ada' }));
