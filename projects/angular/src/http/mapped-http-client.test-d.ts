import type { HttpEvent, HttpResponse } from '@angular/common/http';
import type { Observable } from 'rxjs';
import { mappedResource, optimisticLockingOf, type MappedHttpClient } from 'wireform/angular';

declare class Book {
  title: string;
  pages: number;
}
declare const http: MappedHttpClient;
declare const book: Book;

http.get('/', [Book]) satisfies Observable<Book[]>;
http.get('/', Book, { observe: 'response' }) satisfies Observable<HttpResponse<Book>>;
http.get('/', Book, { observe: 'events' }) satisfies Observable<HttpEvent<Book>>;
http.get('/', optimisticLockingOf(Book)) satisfies Observable<Book & { etag?: string }>;
http.post('/', book, Book, { response: Date }) satisfies Observable<Date>;
http.post('/', new FormData(), Book) satisfies Observable<Book>;
http.patch('/', { pages: 3, etag: '"1"' }, optimisticLockingOf(Book)) satisfies Observable<Book>;
mappedResource(() => '/', [Book], { defaultValue: [] }).value() satisfies Book[];

// @ts-expect-error: one book is no list
http.get('/', Book) satisfies Observable<Book[]>;
// @ts-expect-error: the type of the answer comes from `response`, never from the variable
export const date: Observable<Date> = http.post('/', book, Book);
// @ts-expect-error: the body must fit the type
http.put('/', { title: 7 }, Book);
// @ts-expect-error: only a locked type has an etag
http.patch('/', { etag: '"1"' }, Book);
// @ts-expect-error: with no default, there may be no value yet
mappedResource(() => '/', Book).value() satisfies Book;
