import type { Stack } from '../../model/stack.js';
import { inPackage } from './declarations.js';

/** `methodOn(OrderController.class).show(id)` only records the call, to make a link of it. */
export const springLinks: Stack = {
  name: 'Spring links',
  languages: ['java'],
  backend: 'remote',
  roles: {
    builder: {
      values: [
        ...inPackage(
          'org.springframework.hateoas',
          'server.mvc.WebMvcLinkBuilder server.reactive.WebFluxLinkBuilder mvc.ControllerLinkBuilder',
        ),
        'org.springframework.web.servlet.mvc.method.annotation.MvcUriComponentsBuilder',
      ],
      methods: [{ name: /^(methodOn|on|controller)$/, gives: 'recorder' }],
    },
    recorder: { madeBy: /^methodOn$/, methods: [{ name: /./ }] },
  },
};
