// What the project's own names suggest. This is weak evidence: its reasons have the basis `name`, and code overrules it.
import { bareName, snakeCase } from './wording.js';

const anyWord = (list: string): RegExp => new RegExp(`(^|[^a-z])(${list})($|[^a-z])`);
const lastWord = (list: string): RegExp => new RegExp(`(^|_)(${list})$`);

const HINTS = {
  chunks: anyWord('chunk(s|ed)?|batch(es|ed)?|page(s|d|able)?|partitions?|slices?|offset'),
  oneChunk: lastWord('(chunk|batch|page|partition|slice)(_?\\w?ids|_items)?'),
  /** An application has few of these, however much it stores. */
  fixedSet: lastWord(
    '(role|permission|scope|env|environment|language|locale|type|status(e)?|setting|config|column|provider)(_?(id|name|code))?s|currencies|configuration|(role|env|language|type)_list',
  ),
  /** One row has few of these. */
  handful: lastWord('(tag|label|field|alias(e)?|identifier|keyword|option)(_?(id|name))?(s|_list)'),
  pageContent:
    /^(get_)?(items|content|data|results?|rows|list|records|edges|nodes|docs|object_list|collection|right|value)$/,
  attempts: anyWord('retry|retries|attempts?|tries|tried|backoff|redirects'),
  workers: anyWord('workers?|threads?|goroutines|concurrency|max_concurrent|parallelism'),
  events: /(^|_)((consumer|subscription|ticker|pubsub|websocket)(_(chan|channel|stream))?$|(listen|receive)(_|$))/,
  migrations: anyWord('(schema|migration)_?version|migration_(file|script)'),
  groupedByTable: lastWord('(by|per)_(\\w+_)?(type|table|kind)'),
  servers: lastWord('servers|hosts|endpoints|data_?sources'),
  settings: lastWord('settings|config|configuration|options|properties'),
  plugIn: lastWord('provider|handler|listener|strategy|plugin|provider_service|migration|repository(_interface)?'),
  cache: /cache(_?(service|strategy|store|manager|provider|client|helper|base))?$/,
  bypassesCache: /^((skip|bypass|ignore|no|without)_?cache|force_?(refresh|reload))$/,
  backOffice: anyWord('admin|settings'),
  request: /^req(uest)?$/,
  error: /^err/,
  fails: /^(throw|raise|fail|fatal|abort|deny|reject|exit)/,
  /** It takes something if that is free. A `tryGet` is a search, which one query could do. */
  attempt: /^(try_(?!get|find|load|read|fetch)|(attempt|acquire|claim|reserve|lock)(_|$))/,
  /** One element of a collection has this value. */
  unique: /^(get_)?(id|pk|u?uid|slug|alias)$/,
  /** It names one thing among many. Languages and currencies have ids too, but there are few of them. */
  identity: /(?<!(lang|language|locale|culture|currency|zone)_)(?<![a-z])(id|pk|uuid|url|uri|endpoint|path)$/,
  address: /^(base_?)?(url|uri)$|^(host(name)?|endpoint(_url)?)$/,
  connection: lastWord('session|conn|connection|db|client|api'),
} as const;

export function suggests(name: string | undefined, hint: keyof typeof HINTS): boolean {
  return name !== undefined && HINTS[hint].test(snakeCase(bareName(name)));
}
