import type { Stack } from '../../model/stack.js';
import { fluentClient } from './fluent-client.js';

/** The request leaves on subscription, which is usually out of sight. The call that makes the publisher stands for it. */
export const webClient: Stack = fluentClient('org.springframework.web.reactive.function.client', 'WebClient', {
  request: /^exchange/,
  response: /^(bodyTo(Mono|Flux)|toEntity\w*|toBodilessEntity)$/,
});
