// What a call of a standard library does, going by the names that languages share and by each one's own.
import { words } from '../../../common/collections.js';
import type { Language } from '../../model/language.js';
import type { StandardLibrary } from '../../model/upkeep/performance.js';
import { plainMethodName, runsCallbackPerElement } from '../../resolve/collection-methods.js';
import { Work } from './work.js';

/** As `plainMethodName` spells them. They read their receiver and change nothing. */
const READING_METHODS =
  words(`length size isempty charat charcodeat codepointat substring substr slice indexof lastindexof
  startswith endswith contains containskey includes has equals equalsignorecase compareto trim strip lstrip rstrip trimstart
  trimend tolowercase touppercase tolower toupper tolowerinvariant toupperinvariant lower upper title capitalize split
  splitlines join replace replacefirst repeat padstart padend padleft padright zfill concat format tostring string tochararray
  chars getbytes encode decode normalize isdigit isalpha isalnum isspace isupper islower matches matcher match matchall
  fullmatch search test group groups ismatch matchstring sub findstringsubmatch replaceallstring digest hexdigest computehash
  tofixed intvalue longvalue doublevalue multiply subtract divide negate mod pow setscale get getordefault trygetvalue keys
  values items entries stream collect tolist toarray toset distinct boxed orelse`);
const CHANGING_METHODS =
  words(`add addall addrange push pop shift unshift append appendline extend insert put set setdefault
  remove delete clear fill sort reverse update write writestring writebyte writerune grow`);
const VALUE_TYPES =
  /^(String(Builder|Buffer)?|strings\.Builder|Big(Decimal|Integer)|(Array|Linked)?List|(Linked)?(Hash|Tree)?(Map|Set)|Dictionary|Array|Regex|RegExp|map|\w*(Exception|Error))$|\[\]$/;
const PARSES_OR_HASHES =
  /^(loads|jsondecode|digest|hexdigest|computehash|hashdata|sha\d+(hex)?|md5(hex)?|sum(256|512))$/;
const COSTLY = /^(compile|mustcompile|regex|regexp|pbkdf2\w*|levenshtein)$/;

export function isPureOwner({ pureOwners }: StandardLibrary, name: string): boolean {
  return pureOwners?.has(name) ?? false;
}

export function isPureFunction({ pureFunctions, pureFamilies }: StandardLibrary, name: string): boolean {
  return pureFunctions?.has(name) === true || pureFamilies?.test(name) === true || /^[A-Z]\w*Error$/.test(name);
}

export function changesReceiver(name: string): boolean {
  return CHANGING_METHODS.has(plainMethodName(name));
}

export function onlyReadsReceiver(name: string, dialect: Language): boolean {
  return READING_METHODS.has(plainMethodName(name)) || runsCallbackPerElement(name, dialect);
}

export function isValueType(name: string): boolean {
  return VALUE_TYPES.test(name.replace(/<.*>/, ''));
}

/** The work that a call of the standard library does. */
export function workOfCall(owner: string | undefined, name: string): number {
  if (COSTLY.test(plainMethodName(name))) return Work.costly;
  const parses = PARSES_OR_HASHES.test(plainMethodName(name)) || `${owner ?? ''}.${name}` === 'JSON.parse';
  return parses ? Work.parses : 0;
}
