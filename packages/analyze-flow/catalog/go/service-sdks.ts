// The SDKs of hosted services. Their operations are too many to list, so each names the few methods that are none.
import type { MethodRule, Stack } from '../../model/stack.js';

const READS =
  /^(Admin|Batch|Transact|F)?(Get|List|Head|Stat(?=Object)|Describe|Search|Query|Scan|Compare|Download|Retrieve|Check|Is[A-Z])|Exists$/;

const operationsExcept = (local: RegExp): MethodRule[] => [
  { name: local },
  { name: READS, io: 'read' },
  { name: /^[A-Z]/, io: 'write' },
];

/** A client whose fields group the operations: `client.Issues.Get(…)`. */
function forge(name: string, homes: readonly string[]): Stack {
  return {
    name,
    languages: ['go'],
    backend: 'remote',
    roles: {
      package: { values: homes, methods: [{ name: /^New\w*Client$/, gives: 'client' }] },
      client: {
        types: homes.map((home) => `${home}.Client`),
        members: [{ name: /^(?!BaseURL|UploadURL|UserAgent)/, gives: 'service' }],
        methods: [
          { name: /^(With(AuthToken|EnterpriseURLs)|Clone)$/, gives: 'client' },
          { name: /^(Bare)?Do$/, io: 'http' },
        ],
      },
      service: { methods: operationsExcept(/^String$/) },
    },
  };
}

/** A client that has the operations itself. */
function service(name: string, homes: readonly string[], types: readonly string[], local: RegExp): Stack {
  return {
    name,
    languages: ['go'],
    backend: 'remote',
    roles: {
      package: { values: homes, methods: [{ name: /^New(FromConfig|Client(WithHTTP)?|Core)?$/, gives: 'client' }] },
      client: { types, methods: operationsExcept(local) },
    },
  };
}

const AWS_SERVICES = 'S3 SQS SNS DynamoDB EC2 ECS IAM KMS Lambda SSM SecretsManager'.split(' ').map((name) => {
  const folder = name.toLowerCase();
  const [first, second] = [
    `github.com/aws/aws-sdk-go/service/${folder}`,
    `github.com/aws/aws-sdk-go-v2/service/${folder}`,
  ];
  return {
    homes: [first, second],
    types: [`${first}.${name}`, `${first}/${folder}iface.${name}API`, `${second}.Client`],
  };
});
const MINIO = 'github.com/minio/minio-go';
const GITEA = 'code.gitea.io/sdk/gitea';

export const SERVICE_SDKS: readonly Stack[] = [
  forge('go-github', ['github.com/google/go-github/github']),
  forge('GitLab client', ['github.com/xanzy/go-gitlab', 'gitlab.com/gitlab-org/api/client-go']),
  // In the first version, `GetObjectRequest` only builds a request, most often to sign its address.
  service(
    'AWS SDK',
    AWS_SERVICES.flatMap(({ homes }) => homes),
    AWS_SERVICES.flatMap(({ types }) => types),
    /Request$|^(Options|MaxRetries|AddDebugHandlers)$/,
  ),
  service(
    'MinIO',
    [MINIO],
    [`${MINIO}.Client`, `${MINIO}.Core`],
    /^(Presign|Trace|SetS3|Generate)|^(Is(On|Off)line|EndpointURL|SetAppInfo|GetCreds|CredContext|HealthCheck)$/,
  ),
  service(
    'Gitea SDK',
    [GITEA],
    [`${GITEA}.Client`],
    /^(Set(BasicAuth|Context|HTTPClient|OTP|Sudo|UserAgent)|CheckServerVersionConstraint)$/,
  ),
];
