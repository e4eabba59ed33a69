import type { MemberRule, MethodRule, Stack } from '../../model/stack.js';

const MAKES: readonly MethodRule[] = [
  { name: /^client$/, gives: 'client' },
  { name: /^resource$/, gives: 'resource' },
];

const LISTS_OBJECTS: MemberRule = { name: /^(objects|object_versions)$/, gives: 'objects' };

export const boto3: Stack = {
  name: 'boto3',
  languages: ['python'],
  backend: 'remote',
  roles: {
    module: { values: ['boto3'], methods: MAKES },
    session: { types: ['boto3.Session', 'boto3.session.Session'], methods: MAKES },
    resource: { methods: [{ name: /^Bucket$/, gives: 'bucket' }] },
    bucket: {
      methods: [
        { name: /^download_file(obj)?$/, io: 'read' },
        { name: /^(upload_file(obj)?|put_object|delete_objects|copy)$/, io: 'write' },
      ],
      members: [LISTS_OBJECTS],
    },
    // Django's managers hang on classes, so a bucket's `objects` is none.
    namedBucket: { names: /(^|_)bucket$/, members: [LISTS_OBJECTS] },
    objects: {
      runsWhen: 'iterated',
      methods: [
        { name: /^(all|filter|limit|page_size|pages)$/, gives: 'objects' },
        { name: /^delete$/, io: 'write' },
      ],
    },
    client: {
      isClient: true,
      methods: [
        // These are worked out locally.
        { name: /^(generate_presigned_\w+|get_paginator|get_waiter|can_paginate|close)$/ },
        { name: /^(get|list|describe|head|download|query|scan|batch_get|receive)/, io: 'read' },
        { name: /./, io: 'write' },
      ],
    },
  },
};
