import { given } from '../../model/library-uses.js';
import type { Stack, Use } from '../../model/stack.js';
import type { Value } from '../../model/values.js';
import { efCore } from './ef-core.js';
import { keyFilter } from './wording.js';

const IDENTITY = 'Microsoft.AspNetCore.Identity';

/** These work on the user that they are given, without the store. */
const IN_MEMORY =
  /^(Get(UserId|UserName|Email|PhoneNumber|SecurityStamp|LockoutEnabled|LockoutEndDate|AccessFailedCount|TwoFactorEnabled|RoleId|RoleName)|Is(EmailConfirmed|PhoneNumberConfirmed|LockedOut)|HasPassword|Generate\w+Token|Verify\w+Token|CheckPassword|SignOut|GetExternal\w+)Async$/;

function storedRows(use: Use): Value {
  return given('query', { ...use, handle: { ...use.handle, stack: efCore } });
}

export const aspNetIdentity: Stack = {
  name: 'ASP.NET Identity',
  // A second look-up by key is answered from the request's own context.
  unsharedReads: /^Find(ById)?(Async)?$/,
  languages: ['csharp'],
  backend: 'database',
  suitsControllers: true,
  roles: {
    manager: {
      types: ['UserManager', 'RoleManager', 'SignInManager', 'AspNetUserManager'].map((name) => `${IDENTITY}.${name}`),
      names: /^(user|role)Manager$/,
      methods: [
        { name: IN_MEMORY },
        { name: /^(FindBy\w+|GetUser)Async$/, io: 'read', gives: 'row' },
        { name: /^GetUsers\w+Async$/, io: 'read', gives: 'rows' },
        { name: /^(Get\w+|IsInRole|RoleExists|Count\w+)Async$/, io: 'read' },
        {
          name: /^(Create|Update|Delete|Add|Remove|Replace|Set|Reset|Change|Confirm|AccessFailed)\w*Async$/,
          io: 'write',
        },
      ],
      members: [
        { name: /^(Users|Roles)$/, gives: storedRows },
        { name: /^UserManager$/, gives: 'manager' },
      ],
    },
  },
  batchRead(names) {
    const { receiver, method, batch } = names;
    const [, property] = /^FindBy(\w+)Async$/.exec(method) ?? [];
    if (!property) {
      const links = method.includes('Claim') ? 'UserClaims' : method.includes('Login') ? 'UserLogins' : 'UserRoles';
      return `dbContext.${links}.Where(x => ${batch}.Contains(x.UserId)).ToListAsync()`;
    }
    const isRoles = /role/i.test(receiver);
    const keyName = property === 'Name' && !isRoles ? 'UserName' : property;
    return `${receiver}.${isRoles ? 'Roles' : 'Users'}.${keyFilter({ ...names, keyName })}.ToListAsync()`;
  },
  bulkWrite({ receiver, method, args: [user = 'user'], batch }) {
    return /(Role|Claim)Async$/.test(method)
      ? `${receiver}.${method.replace(/Async$/, 'sAsync')}(${user}, ${batch})`
      : `dbContext.${method.startsWith('Delete') ? 'Remove' : method.startsWith('Create') ? 'Add' : 'Update'}Range(${batch})`;
  },
};
