import { classGiven } from '../../model/declarations.js';
import type { Stack } from '../../model/stack.js';
import { handleOn } from '../uses.js';

const RECORD = ['yii.db.ActiveRecord'];

export const yii: Stack = {
  name: 'Yii',
  languages: ['php'],
  backend: 'database',
  suitsControllers: true,
  roles: {
    record: {
      types: RECORD,
      isModel: true,
      methods: [
        { name: /^(save|insert|update(Attributes|Counters)?|delete|link|unlink(All)?)$/, io: 'write' },
        { name: /^refresh$/, io: 'read' },
        {
          name: /^has(One|Many)$/,
          gives: (use) => handleOn(use, 'query', classGiven(use.scope, use.step.args[0], use.index)),
        },
      ],
    },
    recordClass: {
      values: RECORD,
      methods: [
        { name: /^find(BySql)?$/, gives: 'query' },
        { name: /^findOne$/, io: 'read', gives: 'row' },
        { name: /^findAll$/, io: 'read', gives: 'rows' },
        { name: /^(updateAll(Counters)?|deleteAll)$/, io: 'write' },
        { name: /^getDb$/, gives: 'connection' },
      ],
    },
    query: {
      types: ['yii.db.Query', 'yii.db.ActiveQuery'],
      methods: [
        { name: /^one$/, io: 'read', gives: 'row' },
        { name: /^(all|each)$/, io: 'read', gives: 'rows' },
        { name: /^(batch|column|scalar|count|sum|average|min|max|exists)$/, io: 'read' },
        { name: /^createCommand$/, gives: 'command' },
        { name: /./, gives: 'query' },
      ],
    },
    connection: { types: ['yii.db.Connection'], methods: [{ name: /^createCommand$/, gives: 'command' }] },
    // The connection is most often `Yii::$app->db`, which nothing declares.
    command: {
      types: ['yii.db.Command'],
      madeBy: /^createCommand$/,
      methods: [
        { name: /^query(All|One|Scalar|Column)?$/, io: 'read' },
        { name: /^execute$/, when: ({ step }) => step.args.length === 0, io: 'write' },
        { name: /^(insert|batchInsert|upsert|update|delete|bind\w+|set(Raw)?Sql|cache|noCache)$/, gives: 'command' },
      ],
    },
  },
  batchRead: ({ model, keyName, batch }) =>
    `${model ? `${model}::find()` : '(new Query())->from(…)'}->where(['${keyName}' => ${batch}])->all()`,
  bulkWrite({ chain, method, model, keyName, batch }) {
    const [, verb] = /\b(update|delete)/.exec(`${chain}->${method}`.replace(/^\$\w+/, '')) ?? [];
    const table = model ? `${model}::tableName()` : '…';
    const isOnRecord = /^(delete|update(Attributes|Counters)?)$/.test(method);
    const condition = isOnRecord ? `['id' => array_column(${batch}, 'id')]` : `['${keyName}' => ${batch}]`;
    const change = verb
      ? `${verb}(${table}, ${verb === 'update' ? '[…], ' : ''}${condition})`
      : `batchInsert(${table}, […], ${batch})`;
    return `Yii::$app->db->createCommand()->${change}->execute()`;
  },
};
