import DataLoader from 'dataloader';
import { GraphQLList, GraphQLObjectType, GraphQLString } from 'graphql';
import { Book } from '../models.js';
import { answer, authorsById } from './shared.js';

const BatchedWriter = new GraphQLObjectType({ name: 'Author', fields: { name: { type: GraphQLString } } });

const BatchedBook = new GraphQLObjectType({
  name: 'Book',
  fields: { author: { type: BatchedWriter, resolve: (book, _, { loaders }) => loaders.author.load(book.authorId) } },
});

const query = new GraphQLObjectType({
  name: 'Query',
  fields: { books: { type: new GraphQLList(BatchedBook), resolve: () => Book.findAll() } },
});

export const contextLoader = () =>
  answer(query, '{ books { author { name } } }', { loaders: { author: new DataLoader(authorsById) } });
