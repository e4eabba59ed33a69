import { GraphQLList, GraphQLObjectType, GraphQLString } from 'graphql';
import { Book } from '../models.js';
import { answer } from './shared.js';

const PlainWriter = new GraphQLObjectType({ name: 'Author', fields: { name: { type: GraphQLString } } });

const PlainBook = new GraphQLObjectType({
  name: 'Book',
  fields: { author: { type: PlainWriter, resolve: (book) => book.getAuthor() } },
});

const query = new GraphQLObjectType({
  name: 'Query',
  fields: { books: { type: new GraphQLList(PlainBook), resolve: () => Book.findAll() } },
});

export const associationGetter = () => answer(query, '{ books { author { name } } }');
