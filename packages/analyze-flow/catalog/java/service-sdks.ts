// The SDKs of hosted services, whose operations are requests.
import type { Stack } from '../../model/stack.js';
import { inPackage } from './declarations.js';

export const serviceSdks: Stack = {
  name: 'Service SDK',
  languages: ['java'],
  backend: 'remote',
  roles: {
    client: {
      types: [
        ...inPackage(
          'software.amazon.awssdk.services',
          's3.S3Client sqs.SqsClient sns.SnsClient dynamodb.DynamoDbClient',
        ),
        ...inPackage('com.amazonaws.services', 's3.AmazonS3 s3.AmazonS3Client sqs.AmazonSQS sns.AmazonSNS'),
        ...inPackage(
          'org.springframework.data.elasticsearch.core',
          'ElasticsearchOperations ElasticsearchRestTemplate',
        ),
        'com.google.cloud.storage.Storage',
        'io.minio.MinioClient',
        'co.elastic.clients.elasticsearch.ElasticsearchClient',
        'org.elasticsearch.client.RestHighLevelClient',
      ],
      isClient: true,
      methods: [
        // Addresses and settings are worked out in memory.
        { name: /Url$|^get(Class|Options|Region\w*|LowLevelClient|Elasticsearch\w+|IndexCoordinates\w+)$/ },
        {
          name: /^(get|head|list|stat|does|exists|search|query|scan|count|read|receive|multiGet|mget|batchGet)/,
          io: 'read',
        },
        {
          name: /^(put|create|copy|upload|save|index$|update|delete|remove|bulk|send|publish|batchWrite)/,
          io: 'write',
        },
      ],
    },
  },
};
