// What a serializer of Django REST framework reads of each row.
import { stepOf, textOf } from '../../../records/operands.js';
import { ancestry } from '../../model/declarations.js';
import type { Declared, Part } from '../../model/framework.js';
import { CONSTRUCTOR, type Field, type Resolver } from '../../model/resolver.js';
import { classOf, entriesOf, fieldOf, itemsOf, metaOf, numberIn, textsOf, wordsIn } from './class-settings.js';
import { libraryBases } from './class-views.js';
import { DJANGO_RELATIONS, forwardRelations } from './django-relations.js';
import { methodBehind, rendersRows, serializerMadeAt, sparesLists } from './rest-framework.js';
import { attributeParts, behind, textParts } from './row-attributes.js';

const REPRESENTS = 'to_representation';
/** A field that one of these names may be left out or replaced at run time. */
const CHOOSES_FIELDS = [CONSTRUCTOR, 'get_fields', 'get_field_names', 'fields'];
/** Unlike the other related fields, these need more of the related row than its key. */
const SHOWS_ROW = /^(String|Slug)?RelatedField$/;
const READS_NOTHING = /^(Hidden|HyperlinkedIdentity)Field$/;

export function modelOfSerializer(serializer: number, resolver: Resolver): number | undefined {
  return classOf(fieldOf(metaOf(serializer, resolver), 'model', resolver), resolver);
}

export class SerializerReader {
  /** The serializers around the one that is being read. */
  private readonly open = new Set<number>();

  constructor(private readonly resolver: Resolver) {}

  /** `given` is the model of its rows, where it names none itself. */
  partsOf(serializer: number, given?: number): Part[] {
    const { resolver, open } = this;
    if (open.has(serializer)) return [];
    const whole = this.methodParts(serializer, REPRESENTS);
    // The fields are read by the framework's own method, so an override has to call that, and not only to fill a cache.
    const words = wordsIn(serializer, [REPRESENTS], resolver);
    if (whole.length > 0 && (!words.has(REPRESENTS) || words.has('cache'))) return whole;
    open.add(serializer);
    const model = modelOfSerializer(serializer, resolver) ?? given;
    const parts = this.shownFields(serializer, model).flatMap((shown) => {
      const field = resolver.members.field(serializer, shown.name);
      if (field) return this.ofDeclared(serializer, model, field);
      const depth = numberIn(fieldOf(metaOf(serializer, resolver), 'depth', resolver), resolver);
      return model === undefined ? [] : this.ofModelField(shown, model, shown.name, depth ?? 0);
    });
    open.delete(serializer);
    return [...parts, ...whole];
  }

  private shownFields(serializer: number, model: number | undefined): Declared[] {
    const { resolver } = this;
    const { file, declaration } = resolver.program.type(serializer);
    const meta = metaOf(serializer, resolver);
    const [fields, exclude] = [fieldOf(meta, 'fields', resolver), fieldOf(meta, 'exclude', resolver)];
    const listed = itemsOf(fields, resolver).map((item) => ({ ...item, name: textOf(item.operand) ?? '' }));
    const isAll = listed.length === 0 || listed.some(({ name }) => name === '__all__');
    // A class must list the fields that it declares itself, but may leave out inherited ones.
    const declared = (isAll ? ancestry(serializer, resolver).map((entry) => entry.declaration) : [declaration])
      .flatMap(({ fields: own = [] }) => own)
      .map(({ name }) => name);
    const ofModel = isAll && model !== undefined && (fields ?? exclude) ? forwardRelations(model, resolver) : [];
    const { file: home = file.id, step = declaration.step } = fields ?? exclude ?? {};
    const implied = [...declared, ...ofModel.map(({ name }) => name)].map((name) => ({ name, file: home, step }));

    const changed = [...entriesOf(fieldOf(meta, 'extra_kwargs', resolver), resolver)].flatMap(([name, given]) => {
      const options = entriesOf(given, resolver);
      return options.get('write_only')?.operand === true || options.has('source') ? name : [];
    });
    const choosing = wordsIn(serializer, CHOOSES_FIELDS, resolver);
    const chosen =
      choosing.has('fields') || choosing.has('get_fields') || choosing.has('get_field_names') ? choosing : [];
    const hidden = new Set([...textsOf(exclude, resolver), ...changed, ...chosen]);
    const named = listed.map(({ name, file: id, step: list }) => ({ name, file: id, step: list }));
    return [...new Map([...implied, ...named].map((one) => [one.name, one])).values()].filter(
      ({ name }) => name !== '' && !hidden.has(name),
    );
  }

  /** A field that the framework makes from the model. `depth` nests whole rows in the place of keys. */
  private ofModelField(declared: Declared, model: number, name: string, depth: number): Part[] {
    const { resolver } = this;
    const relation = DJANGO_RELATIONS.of(model, name, resolver);
    if (!relation) return attributeParts(declared, model, [name], resolver);
    const holdsKey = !relation.isMany && !relation.isGeneric && resolver.members.field(model, name) !== undefined;
    if (depth === 0 && holdsKey) return [];
    const partsFor = (target: number | undefined): Part[] =>
      depth === 0 || target === undefined
        ? []
        : forwardRelations(target, resolver).flatMap((inner) =>
            this.ofModelField(declared, target, inner.name, depth - 1),
          );
    return attributeParts(declared, model, [name], resolver, { isMany: relation.isMany, partsFor });
  }

  private ofDeclared(serializer: number, model: number | undefined, { entry, declaration }: Field): Part[] {
    const { resolver } = this;
    const scope = resolver.in(entry.file);
    const { body } = scope;
    const step = stepOf(declaration.value);
    const made = body.producer(declaration.value);
    if (made?.op !== 'call' || !rendersRows(scope, step)) return [];
    const declared = { name: declaration.name, file: entry.file.id, step };
    const method = methodBehind(body, made, declared.name);
    if (method !== undefined) return this.methodParts(serializer, method);

    const source = body.argument(made, -1, 'source');
    const written = source === undefined ? declared.name : textOf(source);
    const names = written === '*' ? [] : written?.split('.');
    const isMany = body.argument(made, -1, 'many') === true;
    const nested = serializerMadeAt(scope, step);
    if (!names) return [];
    if (nested !== undefined) {
      const partsFor = (target: number | undefined): Part[] =>
        choosesFieldsAt(made) ? [] : this.partsOf(nested, target);
      return attributeParts(declared, model, names, resolver, { isMany, partsFor });
    }

    const value = scope.valueOf(step, step);
    const own = value.kind === 'instance' ? value.type : undefined;
    const kind = (own === undefined ? [made.name] : libraryBases(own, resolver)).find((name) => name.endsWith('Field'));
    const readsItsOwnWay = own !== undefined && resolver.members.methods(own, 'get_attribute').length > 0;
    if (kind === undefined || READS_NOTHING.test(kind) || readsItsOwnWay) return [];
    const needsOnlyKey = !isMany && kind.endsWith('RelatedField') && !SHOWS_ROW.test(kind);
    if (needsOnlyKey) return attributeParts(declared, model, names.slice(0, -1), resolver);
    const custom = own === undefined ? [] : this.methodParts(own, REPRESENTS);
    const partsFor = (target: number | undefined): Part[] =>
      custom.length > 0
        ? [behind(declared, custom)]
        : /^(StringRelated|Char)Field$/.test(kind)
          ? textParts(target, resolver)
          : [];
    return attributeParts(declared, model, names, resolver, { isMany, partsFor });
  }

  private methodParts(type: number, name: string): Part[] {
    const [method] = this.resolver.members.methods(type, name);
    const isOnlyForLoads = method && sparesLists(method.id, this.resolver);
    return method ? [{ kind: 'method', id: method.id, takesRowAs: 'argument', isOnlyForLoads }] : [];
  }
}

/** `OrderSerializer(orders, fields=[…])`, which a project's own constructor or a library makes work. */
export function choosesFieldsAt({ details }: { details?: { labels?: (string | null)[] } }): boolean {
  return details?.labels?.some((label) => /fields|^(exclude|omit|only)$/.test(label ?? '')) ?? false;
}
