import { DataSource } from 'typeorm';
import { Author, Book, Review, Setting } from './models.js';

export const dataSource = new DataSource({
  type: 'better-sqlite3',
  database: ':memory:',
  entities: [Author, Book, Review, Setting],
});
