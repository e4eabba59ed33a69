// What the usual methods and functions mean, in any language. Names are compared in their plain form.
import { words } from '../../common/collections.js';

const MEANINGS = {
  isAbsent: words('isnull isempty empty isblank isnil isundefined isnullorempty isnullorwhitespace iszero'),
  isPresent: words('nonnull isnotnull ispresent isset isnotempty isnotblank hastext'),
  hasType: words('isnumeric isint isstring isarray isobject iscallable isinstance'),
  contains: words('containskey contains has haskey hasownproperty trygetvalue'),
  equals: words('equals equalsignorecase'),
  length: words('size length count len sizeof'),
  range: words('range xrange rangeclosed array'),
  /** Gives the elements that it is given, or some of them. */
  keeps:
    words(`all stream parallelstream spliterator iterator filter reject where sorted sortby orderby reverse reversed
    distinct unique values keys entries items entryset keyset fill toarray getvalues tolist list tuple enumerate tqdm collect
    iteratortoarray unmodifiable copyof ofnullable requirenonnull load loadmissing`),
  cuts: words('slice sublist take limit setmaxresults'),
  /** As a method, an option or a class: how many rows to read. */
  pageSize: words('limit take setmaxresults paginate simplepaginate cursorpaginate perpage pagesize pagerequest'),
  /** Makes a list of another length from the one that it is given. */
  regroups:
    words(`groupby groupingby flatmap selectmany flat flatten keyby pluck column todictionary tolookup tomap toset
    tohashset set from concat union except diff intersect uniq uniqby distinctby map select scalars`),
  maps: words('map select maptoobj'),
  /** Goes through the collection that it is given. */
  readsAll: words(
    'count length isempty isnotempty addall initialize iteratortoarray arraylist hashset linkedhashset treeset',
  ),
  addsOne: words('add push append'),
  /** Moves on by one element, and so gives another result each time. */
  advances:
    words(`next hasnext hasmoreelements hasmoretokens movenext read readline readnext scan fetch fetchone fetchassoc
    fetchassociative fetcharray fetchobject fetchrow mysqlifetchassoc mysqlifetcharray mysqlifetchobject fgetcsv fgets`),
  takesOut: words('pop shift poll popleft remove removefirst dequeue trydequeue take'),
  waits: words('sleep usleep delay pause throttle parknanos input confirm prompt'),
  givesEvents: words('tick readall getconsumingenumerable'),
  looksUp: words('get getifpresent getvalueordefault getordefault load getitem getobject getstring getbytes getattr'),
  searches: words('find findlast first firstordefault singleordefault lastordefault'),
  /** Runs its callback only if it has no value under the key. */
  remembers:
    words(`computeifabsent getoradd getorcreate getorcreateexclusive getorset getorload remember rememberforever
    sear wrap once`),
  /** As an annotation: the function runs once for each key. */
  remembersResult: words(
    'cacheable cacheresult cached cache lrucache memoize cachedproperty cachememoize timedlrucache',
  ),
  succeeded: words('issuccessstatuscode issuccessful successful issuccess ok'),
  connects: words('sessionmaker createengine createasyncengine createconnection createpool usedb mongoclient'),
  readsFile: words('readfile readfilesync filegetcontents readalltext readtext readstring'),
  endsRun: words('exit fatal fatalf fatalln abort'),
} as const;

/** `whereNotNull` and `sortByDesc` mean what their first words do. */
const FAMILIES = /^(where|sortby|orderby|unmodifiable).+/;

/** `array_map`, `ForEachAsync` and `flat_map` as `map`, `foreach` and `flatmap`. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/^array_|_|(?<=.)async$|<.*/g, '');
}

export function means(name: string | undefined, meaning: keyof typeof MEANINGS): boolean {
  return name !== undefined && MEANINGS[meaning].has(plainName(name).replace(FAMILIES, '$1'));
}
