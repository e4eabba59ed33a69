import type { TypeEntry } from '../../model/program.js';
import type { MethodRule, Stack } from '../../model/stack.js';
import { plural } from '../../model/wording.js';
import { annotatedWith, hasAnnotatedMethod, importsFrom } from './declarations.js';
import { INSERTING_METHOD, OBJECT_METHODS, propertyOf, WRITING_METHOD } from './method-names.js';

const WRITES: MethodRule = { name: WRITING_METHOD, io: 'write' };

const NEW_METHOD = '/* new, with <foreach> */';

/** A mapper that a package scan finds has no `@Mapper`, but its package, statements or `@Param` show what it is. */
function isScannedMapper(type: TypeEntry): boolean {
  const { kind, name } = type.declaration;
  if (kind !== 'interface') return false;
  if (name.endsWith('Mapper') && /\.mybatis(\.mappers?)?$/.test(type.file.namespace)) return true;
  return (
    importsFrom(type, 'org.apache.ibatis.annotations') &&
    (/(Mapper|Dao|DAO)$/.test(name) || hasAnnotatedMethod(type, /^(Select|Insert|Update|Delete)(Provider)?$/))
  );
}

export const mybatis: Stack = {
  name: 'MyBatis',
  languages: ['java'],
  backend: 'database',
  roles: {
    // MapStruct's mappers work in memory. Having a role keeps them from the convention below.
    objectMapper: { annotations: ['org.mapstruct.Mapper'] },
    mapper: {
      types: ['tk.mybatis.mapper.common.Mapper', 'com.mybatisflex.core.BaseMapper'],
      annotations: ['org.apache.ibatis.annotations.Mapper'],
      recognizes: isScannedMapper,
      methods: [
        OBJECT_METHODS,
        WRITES,
        { name: /./, when: annotatedWith(/^(Insert|Update|Delete)(Provider)?$/), io: 'write' },
        { name: /./, io: 'read' },
      ],
    },
    unmarkedMapper: {
      typeNames: /^(?!(Object|Json|Xml|Yaml|YAML|Csv|Model|Dozer\w*|Bean|\w*Row|\w*Dto|\w*DTO)Mapper)\w+Mapper$/,
      names: /^(?!(object|json|xml|yaml|csv|model|bean|\w*[rR]ow)Mapper)\w+Mapper$/,
      methods: [
        // A converter's `update(source, target)` and `createDto` write nothing, so only a statement's verbs count.
        { name: /^(insert|delete|upsert|batch[A-Z])|^(save|update)(?!\w*(From|Dto|DTO|Entity|Value))/, io: 'write' },
        {
          name: /^(select|count|query|find|fetch|load|list|exists?|search|page|sum)(?![a-z])|^get\w*(By[A-Z]|List)/,
          io: 'read',
        },
        { name: /^get[A-Z]/, when: ({ step }) => step.args.length > 0, io: 'read' },
      ],
    },
    session: {
      types: ['org.apache.ibatis.session.SqlSession', 'org.mybatis.spring.SqlSessionTemplate'],
      names: /^sqlSession(Template)?$/,
      madeBy: /^getSqlSession(Template)?$/,
      methods: [
        { name: /^select/, io: 'read' },
        { name: /^(insert|update|delete)$/, io: 'write' },
      ],
    },
  },
  batchRead(names) {
    const { receiver, method, batch } = names;
    if (/session/i.test(receiver)) return `${receiver}.selectList("selectBy${plural(propertyOf(names))}", ${batch})`;
    const verb = /By[A-Z]/.test(method) ? method.replace(/By[A-Z].*/, '') : 'select';
    return `${NEW_METHOD} ${receiver}.${verb}By${plural(propertyOf(names))}(${batch})`;
  },
  bulkWrite(names) {
    const { receiver, method, batch } = names;
    if (/session/i.test(receiver)) return `${receiver}.${method}("${method}Batch", ${batch})`;
    if (INSERTING_METHOD.test(method)) return `${NEW_METHOD} ${receiver}.insertBatch(${batch})`;
    if (/^(delete|remove)/.test(method))
      return `${NEW_METHOD} ${receiver}.deleteBy${plural(propertyOf(names))}(${batch})`;
    return `${NEW_METHOD} ${receiver}.${method.replace(/(By[A-Z].*|Selective|Batch)$/, '')}Batch(${batch})`;
  },
};
