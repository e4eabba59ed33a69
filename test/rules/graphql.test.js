import { fileURLToPath } from 'node:url';
import { analyzeFolder, describeRule } from '../support/rule-suite.js';

describeRule(['redundant-io-call', 'lazy-load-in-loop'], { group: 'graphql' });

const reportOn = (name) => analyzeFolder(fileURLToPath(new URL(`../fixtures/graphql/${name}`, import.meta.url)));

test.each([
  ['graphql-js', { 'QUERY orders': '2 + 2·N', 'QUERY timeline': '1 + N', 'QUERY shop': '2', 'MUTATION openShop': '2' }],
  ['nestjs', { 'QUERY orders': '3 + N + N·M', 'MUTATION closeShop': '2' }],
  ['spring', { 'QUERY shelf': '3 + N', 'MUTATION addBook': '3 + N' }],
  [
    'graphene',
    { 'QUERY allOrders': '1 + 2·N + N·M', 'QUERY ordersWithCustomers': '1 + N + N·M', 'MUTATION openShop': '2' },
  ],
])('the operations of %s are its only entry points, and cost what may be selected under them', async (name, costs) => {
  const { entryPoints } = await reportOn(name);
  expect(Object.fromEntries(entryPoints.map(({ label, cost }) => [label, cost.formula]))).toEqual(costs);
});

test('what is assumed of a schema that is out of sight is said', async () => {
  const { findings, entryPoints } = await reportOn('resolver-map');
  const assumed = findings.find(({ message }) => message.includes('db.like.count'));
  expect(assumed.reasons).toContainEqual(
    expect.objectContaining({ basis: 'name', claim: expect.stringContaining('the schema is out of sight') }),
  );
  const { cost } = entryPoints.find(({ label }) => label === 'QUERY recentPosts');
  expect(cost.variables).toMatchObject([{ meaning: expect.stringContaining('if the client selects') }]);
});
