// The SDKs of hosted services, whose asynchronous methods are requests.
import type { Stack } from '../../model/stack.js';

export const serviceSdks: Stack = {
  name: 'Service SDK',
  languages: ['csharp'],
  backend: 'remote',
  roles: {
    client: {
      types: [
        ...['S3', 'SQS', 'DynamoDB', 'SimpleNotificationService', 'SimpleEmailService', 'Lambda'].flatMap((service) => [
          `Amazon.${service}.IAmazon${service}`,
          `Amazon.${service}.Amazon${service}Client`,
        ]),
        ...['BlobServiceClient', 'BlobContainerClient', 'BlobClient'].map((name) => `Azure.Storage.Blobs.${name}`),
        'Azure.Storage.Queues.QueueClient',
        'Azure.Data.Tables.TableClient',
        'Azure.Messaging.ServiceBus.ServiceBusSender',
        'Azure.Security.KeyVault.Secrets.SecretClient',
        'Microsoft.Azure.Cosmos.CosmosClient',
        'Microsoft.Azure.Cosmos.Container',
        'Elastic.Clients.Elasticsearch.ElasticsearchClient',
        'Nest.IElasticClient',
        'SendGrid.SendGridClient',
        'SendGrid.ISendGridClient',
      ],
      isClient: true,
      methods: [
        { name: /^(DisposeAsync|CloseAsync|GetPreSignedURLAsync|CreateMessageBatchAsync)$/ },
        { name: /^Get(Blob(Container)?Client|Container)$/, gives: 'client' },
        { name: /^(Get|List|Read|Download|Exists|Query|Scan|Search|Receive)\w*Async$/, io: 'read' },
        { name: /Async$/, io: 'write' },
      ],
    },
  },
};
