import { GraphQLInt, GraphQLObjectType } from 'graphql';
import { Author, Book } from '../models.js';
import { answer } from './shared.js';

const OneAuthor = new GraphQLObjectType({
  name: 'Author',
  fields: { bookCount: { type: GraphQLInt, resolve: (author) => Book.count({ where: { authorId: author.id } }) } },
});

const query = new GraphQLObjectType({
  name: 'Query',
  fields: { author: { type: OneAuthor, resolve: () => Author.findByPk(1) } },
});

export const singleParent = () => answer(query, '{ author { bookCount } }');
