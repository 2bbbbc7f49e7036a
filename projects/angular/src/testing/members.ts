import { Field, integer, Serializable } from 'wireform';
import { asyncRule, lookup } from 'wireform/async';

export const nameIsFree = asyncRule<string>({ code: 'taken', message: 'This name is taken.' });
export const teamExists = asyncRule<string>({ code: 'unknown_team', message: 'No such team.' });
const postCounts = lookup<number, number>('postCounts');

const never = (): never => {
  throw new Error('A grant has run in the browser.');
};

@Serializable<Member>({ grants: { self: { row: never, viewer: never } } })
export class Member {
  @Field(integer, { only: 'response' }) id!: number;
  @Field(String, { min: 2, validate: nameIsFree }) name!: string;
  @Field(String, { name: 'team_key', validate: teamExists }) team!: string;
  @Field(String, { groups: ['self'] }) phone?: string;
  @Field(integer, { load: postCounts.by((member: Member) => member.id) }) posts!: number;
}

export const MEMBER_JSON = '{"id":1,"name":"Ada","team_key":"ink","phone":"1","posts":3}';
