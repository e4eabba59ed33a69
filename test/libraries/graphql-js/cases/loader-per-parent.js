import DataLoader from 'dataloader';
import { GraphQLList, GraphQLObjectType, GraphQLString } from 'graphql';
import { Book } from '../models.js';
import { answer, authorsById } from './shared.js';

const UnbatchedWriter = new GraphQLObjectType({ name: 'Author', fields: { name: { type: GraphQLString } } });

const UnbatchedBook = new GraphQLObjectType({
  name: 'Book',
  fields: { author: { type: UnbatchedWriter, resolve: (book) => new DataLoader(authorsById).load(book.authorId) } },
});

const query = new GraphQLObjectType({
  name: 'Query',
  fields: { books: { type: new GraphQLList(UnbatchedBook), resolve: () => Book.findAll() } },
});

export const loaderPerParent = () => answer(query, '{ books { author { name } } }');
