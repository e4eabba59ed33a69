// The SDKs of hosted services. They have too many methods to list, but those that send a request start with a verb.
import type { MethodRule, Role, Stack } from '../../model/stack.js';

const CLIENTS = [
  ...['OpenAI', 'AsyncOpenAI', 'AzureOpenAI', 'AsyncAzureOpenAI'].map((name) => `openai.${name}`),
  ...['anthropic.Anthropic', 'anthropic.AsyncAnthropic', 'stripe.StripeClient', 'twilio.rest.Client'],
  ...['elasticsearch.Elasticsearch', 'elasticsearch.AsyncElasticsearch', 'opensearchpy.OpenSearch'],
];
const STRIPE_RESOURCES =
  'Account Charge Customer Invoice PaymentIntent PaymentMethod Price Product Refund Subscription';

const REQUESTS: readonly MethodRule[] = [
  { name: /^(create|update|modify|delete|cancel|index|bulk)(_async|_by_query)?$/, io: 'write' },
  { name: /^(retrieve|list|fetch|m?get|m?search|count|exists)(_async)?$/, io: 'read' },
  { name: /^(with_)?options$/, gives: 'resource' },
];

const RESOURCE: Role = { methods: REQUESTS, members: [{ name: /./, gives: 'resource' }] };

export const serviceSdks: Stack = {
  name: 'Service SDK',
  languages: ['python'],
  backend: 'remote',
  roles: {
    client: { ...RESOURCE, types: CLIENTS, isClient: true },
    resource: { ...RESOURCE, values: STRIPE_RESOURCES.split(' ').map((name) => `stripe.${name}`) },
    // Slack's methods are named after those of its API: `chat_postMessage`, `users_info`.
    slack: {
      types: ['slack_sdk.WebClient', 'slack_sdk.web.WebClient', 'slack_sdk.web.async_client.AsyncWebClient'],
      isClient: true,
      methods: [
        { name: /^[a-z]+_(\w+_)?(info|list|history|replies|members|get\w*|lookup\w+)$/, io: 'read' },
        { name: /^[a-z]+_\w+$/, io: 'write' },
      ],
    },
  },
};
