// The relations that a query's filter fixes to one row. All results share that row, so it is loaded once at most.
import { studlyCase, uncapitalized } from '../model/wording.js';

/** What may follow a relation's name: a column that tells its rows apart, or the test that there is no row. */
const FIXING = /(_?(Id|Uuid|Name|Slug|Key|Code|Email))?(Is|Equals)?(IgnoreCase|Null)?$/;

/** Spring Data's `findByTeam` and `findAllByTeamIdAndActiveTrue`. It gives plain properties too. */
export function fixedByFinderName(method: string): string[] {
  const [, filter] = /^(?:find|get|read|query|search|stream)\w*?By([A-Z]\w*?)(?:OrderBy[A-Z]\w*)?$/.exec(method) ?? [];
  if (filter === undefined || /[a-z\d]Or[A-Z]/.test(filter)) return [];
  return filter.split(/(?<=[a-z\d])And(?=[A-Z])/).map((part) => uncapitalized(part.replace(FIXING, '')));
}

/** JPQL's and DQL's `where p.team = :team` and `where p.team.id = ?1`, and SQL's `where team_id = ?`. */
export function fixedByStatement(statement: string): string[] {
  const text = statement.replace(/"\s*\+\s*"/g, ' ');
  const [, alias] = /\bfrom\s+[\w.\\:]+\s+(?:as\s+)?(\w+)/i.exec(text) ?? [];
  const [, where = ''] = /\bwhere\b(.*)/is.exec(text) ?? [];
  // What stands in brackets is an alternative or a subquery.
  const filter = where.replace(/\([^()]*\)/g, '');
  if (alias === undefined || /\bor\b/i.test(filter)) return [];
  const fields = [...filter.matchAll(/(?<![\w.])(\w+)\.(\w+)(?:\.\w*[iI]d)?\s*=\s*[:?]/g)].flatMap(
    ([, owner, field]) => (owner === alias && field !== undefined ? [field] : []),
  );
  const columns = [...filter.matchAll(/(\w+)_id\s*=\s*[:?]/g)].map(([, key = '']) => uncapitalized(studlyCase(key)));
  return [...fields, ...columns];
}
