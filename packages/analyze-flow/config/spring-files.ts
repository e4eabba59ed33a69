// Spring's application files, which belong to the framework and may hold our settings too.

export const SPRING_FILE = /^(application|bootstrap)(-.+)?\.(properties|ya?ml)$/i;
