import { In } from 'typeorm';
import { dataSource } from '../data-source.js';
import { Author, Book } from '../models.js';

export async function batchedQuery() {
  const authors = await dataSource.getRepository(Author).find();
  return dataSource.getRepository(Book).findBy({ authorId: In(authors.map((author) => author.id)) });
}
