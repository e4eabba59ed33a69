// What a name suggests when no type says more. A wrong guess spreads through the call graph, so these are wary.
import { words } from '../../common/collections.js';
import type { Scope } from '../model/scope.js';

/** Methods of several words that standard libraries and popular frameworks have too. */
const COMMON_METHODS =
  words(`tostring tojson toarray tolist todict tomap toobject valueof indexof foreach findindex findall findone findbyid
  findfirst getall getbyid getid getname getvalue getkey gettype getdata getitem setitem removeitem getmessage getstatus getcode getpath
  geturl geturi gettime getdate getbody getcontent getheader getheaders getattribute setattribute getproperty getconfig getuser getusername
  getsession getresult getresponse getrequest getsize getcount getstring getint getinstance getconnection setvalue setname isempty isvalid
  addall removeall addlistener addeventlistener startswith endswith fromjson fromdict getorcreate 
  matchall replaceall flatmap findlast lastindexof`);

/** The one method of a name in the whole project, if the name is too specific to be some library's as well. */
export function onlyMethodNamed({ resolver: { program }, file, conventions }: Scope, name: string): number | undefined {
  if (conventions.libraryMethods.test(name)) return undefined;
  if (!/[a-z\d][A-Z]|[a-z]_[a-z]/.test(name) || COMMON_METHODS.has(name.toLowerCase().replaceAll('_', '')))
    return undefined;
  const namesakes = program.methodsNamed(file.language, name, 4);
  const [body, ...others] = namesakes.filter((id) => !program.function(id).declaration.modifiers?.includes('abstract'));
  if (body === undefined || others.length > 0 || namesakes.length === 4) return undefined;
  return program.areBuiltTogether(file.id, program.fileOfFunction(body)) ? body : undefined;
}
