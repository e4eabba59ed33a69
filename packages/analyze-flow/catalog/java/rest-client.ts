import type { Stack } from '../../model/stack.js';
import { fluentClient } from './fluent-client.js';

export const restClient: Stack = fluentClient('org.springframework.web.client', 'RestClient', {
  request: /^exchange/,
  response: /^(body|requiredBody|toEntity|toBodilessEntity)$/,
});
