// A small NestJS and Prisma service, with one handler for each case that a test names.
import { makeProject } from '../support/commands.js';
import { analyzeFolder } from '../support/rule-suite.js';

const HEAD = `import { Body, Controller, Get, Post, UseGuards } from '@nestjs/common';
import { Cron } from '@nestjs/schedule';
import { PrismaClient } from '@prisma/client';
const db = new PrismaClient();
`;

/** `members` go into a controller, and `rest` after it. */
export const serviceWith = (members, rest = '') => ({
  'shop.ts': `${HEAD}@Controller()\nexport class Shop {\n${members}\n}\n${rest}\n`,
});

/** `GET /name`, or `POST /name` if it reads `body`. */
export const handler = (name, code) =>
  /\bbody\b/.test(code)
    ? `@Post('${name}') async ${name}(@Body() body) { ${code} }\n`
    : `@Get('${name}') async ${name}() { ${code} }\n`;

export async function analyzeService(members, rest) {
  const report = await analyzeFolder(makeProject(serviceWith(members, rest)), { fast: true });
  expect([report.notAnalyzed.filesWithSyntaxErrors, report.notAnalyzed.warnings]).toEqual([[], []]);
  return {
    ...report,
    route: (name) => report.entryPoints.find(({ path }) => path === `/${name}`),
    loopsIn: (name) =>
      report.findings.filter(({ evidence, locations }) => evidence.loop && locations[0].method === name),
  };
}
