// The SDKs of hosted services. They have too many methods to list, but what is awaited on them is a request.
import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { isAwaitedOrReturned, nextInChain } from './calls.js';

const AWS = { s3: 'S3', sqs: 'SQS', sns: 'SNS', ses: 'SES', dynamodb: 'DynamoDB', lambda: 'Lambda', ssm: 'SSM' };

const CLIENTS = [
  ...Object.entries(AWS).flatMap(([service, name]) => [
    `@aws-sdk/client-${service}.${name}Client`,
    `@aws-sdk/client-${service}.${name}`,
    `aws-sdk.${name}`,
  ]),
  ...['@aws-sdk/lib-dynamodb.DynamoDBDocumentClient', 'aws-sdk.DynamoDB.DocumentClient', 'minio.Client'],
  ...['stripe', 'stripe.Stripe', 'openai', 'openai.OpenAI', '@anthropic-ai/sdk', 'twilio.Twilio', 'resend.Resend'],
  ...['@octokit/rest.Octokit', '@octokit/core.Octokit', 'octokit.Octokit', '@slack/web-api.WebClient'],
  ...['@elastic/elasticsearch.Client', '@opensearch-project/opensearch.Client', 'meilisearch.MeiliSearch'],
  ...['graphql-request.GraphQLClient', '@apollo/client.ApolloClient', '@notionhq/client.Client', 'yahoo-finance2'],
];

const REQUESTS: readonly MethodRule[] = [
  { name: /^(constructEvent\w*|getSignedUrl\w*|presigned\w+|generate\w*Url|set\w*(Key|Config)|close|destroy)$/ },
  {
    name: /^(create|update|del|remove|put|post|send|upload|publish|add|cancel|index|bulk|mutate)/,
    when: isRequest,
    io: 'write',
  },
  { name: /./, when: isRequest, io: 'read' },
  { name: /^(index|\(\))$/, gives: 'resource' },
];

function isRequest(use: Use): boolean {
  const { body } = use.scope;
  const next = nextInChain(body, use.index);
  return next < 0 ? isAwaitedOrReturned(use) : body.step(next).name === 'promise';
}

const RESOURCES = [{ name: /./, gives: 'resource' }];

export const serviceSdks: Stack = {
  name: 'Service SDK',
  languages: ['javascript', 'typescript'],
  backend: 'remote',
  roles: {
    factory: {
      values: ['stripe', 'twilio', 'nodemailer.createTransport', '@aws-sdk/lib-dynamodb.DynamoDBDocumentClient.from'],
      methods: [{ name: /^\(\)$/, gives: 'client' }],
    },
    client: { types: CLIENTS, isClient: true, methods: REQUESTS, members: RESOURCES },
    resource: { values: ['@sendgrid/mail', 'yahoo-finance', 'yahoo-finance2'], methods: REQUESTS, members: RESOURCES },
  },
};
