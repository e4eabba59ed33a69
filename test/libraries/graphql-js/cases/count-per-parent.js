import { GraphQLInt, GraphQLList, GraphQLObjectType } from 'graphql';
import { Author, Book } from '../models.js';
import { answer } from './shared.js';

const CountedAuthor = new GraphQLObjectType({
  name: 'Author',
  fields: { bookCount: { type: GraphQLInt, resolve: (author) => Book.count({ where: { authorId: author.id } }) } },
});

const query = new GraphQLObjectType({
  name: 'Query',
  fields: { authors: { type: new GraphQLList(CountedAuthor), resolve: () => Author.findAll() } },
});

export const countPerParent = () => answer(query, '{ authors { bookCount } }');
