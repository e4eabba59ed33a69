import { graphql, GraphQLSchema } from 'graphql';
import { Author } from '../models.js';

export async function answer(query, source, contextValue) {
  const { data, errors } = await graphql({ schema: new GraphQLSchema({ query }), source, contextValue });
  if (errors) throw errors[0];
  return data;
}

export async function authorsById(ids) {
  const authors = await Author.findAll({ where: { id: [...ids] } });
  return ids.map((id) => authors.find((author) => author.id === id));
}
