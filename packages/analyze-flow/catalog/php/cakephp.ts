import { textOf } from '../../../records/operands.js';
import { typeNamed } from '../../model/declarations.js';
import type { FixNames, MemberRule, MethodRule, Stack, Use } from '../../model/stack.js';
import { instanceOf, type Value } from '../../model/values.js';
import { handleOn } from '../uses.js';

const LOCATES: MethodRule[] = [
  { name: /^(fetchTable|loadModel)$/, gives: askedTable },
  { name: /^getTableLocator$/, gives: 'locator' },
];
/** `$this->Articles` is a table in a controller, and an association, which passes its calls on to one, in a table. */
const NAMED_TABLE: MemberRule = { name: /^[A-Z]/, gives: (use) => ownTable(use, use.name) };

export const cakePhp: Stack = {
  name: 'CakePHP',
  languages: ['php'],
  backend: 'database',
  suitsControllers: true,
  roles: {
    holder: {
      types: ['Cake.Controller.Controller', 'Cake.Command.Command', 'Cake.ORM.Locator.LocatorAwareTrait'],
      methods: LOCATES,
      members: [NAMED_TABLE],
    },
    locator: {
      values: ['Cake.ORM.TableRegistry'],
      types: ['Cake.ORM.Locator.LocatorInterface', 'Cake.ORM.Locator.TableLocator'],
      methods: [{ name: /^get$/, gives: askedTable }, ...LOCATES],
    },
    table: {
      types: ['Cake.ORM.Table'],
      methods: [
        { name: /^(get|exists|loadInto)$/, io: 'read' },
        { name: /^((save|delete)(Many)?(OrFail)?|(update|delete)All|findOrCreate)$/, io: 'write' },
        { name: /^(find(\w*By\w+)?|query)$/, gives: 'query' },
        ...LOCATES,
      ],
      members: [NAMED_TABLE],
    },
    query: {
      types: ['Cake.ORM.Query', 'Cake.ORM.Query.SelectQuery'],
      runsWhen: 'iterated',
      methods: [
        { name: /^(all|toArray|toList|first(OrFail)?|count)$/, io: 'read' },
        { name: /^execute$/, io: 'sql' },
        { name: /^(sql|func|newExpr|expr|get[A-Z]\w*)$/ },
        { name: /./, gives: 'query' },
      ],
    },
  },
  batchRead: (names) => `${tableOf(names)}->find()->where(['${names.keyName} IN' => ${names.batch}])->all()`,
  // `saveMany` still sends one statement for each entity.
  bulkWrite(names) {
    const { method, keyName, batch } = names;
    const receiver = tableOf(names);
    const condition = /^delete(OrFail)?$/.test(method)
      ? `['id IN' => array_column(${batch}, 'id')]`
      : `['${keyName} IN' => ${batch}]`;
    if (method.startsWith('delete')) return `${receiver}->deleteAll(${condition})`;
    if (method.startsWith('update')) return `${receiver}->updateAll([…], ${condition})`;
    return `${receiver}->query()->insert([…])->values(…) /* once for each of ${batch} */->execute()`;
  },
};

function tableOf({ chain }: FixNames): string {
  return chain.replace(/->(find\w*|query)\(.*/s, '');
}

function ownTable({ scope }: Use, alias: string): Value | undefined {
  const type = typeNamed(`${alias}Table`, scope.file, scope.resolver);
  return type === undefined ? undefined : instanceOf(type);
}

function askedTable(use: Use): Value {
  const alias = textOf(use.step.args[0]);
  return (alias === undefined ? undefined : ownTable(use, alias)) ?? handleOn(use, 'table', undefined);
}
