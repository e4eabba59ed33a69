import type { Conventions } from '../../model/conventions.js';

export const GO_CONVENTIONS: Conventions = {
  fileRoles: { test: { paths: /_test\.go$/ }, migration: { paths: /(^|\/)migrations?\.go$/i } },
  defersCallback: /^Handler?Func$/,
};
