import { expect, test } from '@playwright/test';
import { graphqlErrorIn, operationOf } from '../../fixtures/network/graphql';

const bytes = (value) => Buffer.from(typeof value === 'string' ? value : JSON.stringify(value));
const persisted = { persistedQuery: { version: 1, sha256Hash: 'ecf4edb46db40b51' } };

test('an operation is named in each way that GraphQL is sent, and other requests have none', () => {
  const cases = [
    ['Cart', '/api', { query: '# The cart\nquery Cart($id: ID!) { cart(id: $id) { id } }' }],
    ['B', '/api', { query: 'query A { a } query B { b }', operationName: 'B' }],
    ['Cart', '/api', { query: 'fragment F on Cart { id } query Cart { cart { ...F } }' }],
    ['pay', '/api', { query: 'mutation ($id: ID) { paid: pay(id: $id) }' }],
    ['A, me', '/api', [{ query: 'query A { a }' }, { query: '{ me { name } }' }]],
    ['Cart', '/api', { operationName: 'Cart', extensions: persisted }],
    ['Cart', `/api?query=${encodeURIComponent('query Cart { cart }')}`],
    ['persisted ecf4edb4', `/api?extensions=${encodeURIComponent(JSON.stringify(persisted))}`],
    ['persisted 17', '/graphql', { id: 17, variables: {} }],
    ['Cart', '/api', 'query Cart { cart }', 'application/graphql'],
    [undefined, '/search?query=query+languages'],
    [undefined, '/search', { query: { match: 'fern' } }],
    [undefined, `/logs?query=${encodeURIComponent('{job="api"}')}`],
    [undefined, '/jobs', { operationName: 'resize' }],
    [undefined, '/graphql', '"query" {'],
  ];
  for (const [name, url, body, type] of cases) expect.soft(operationOf(url, body && bytes(body), type), url).toBe(name);
});

test('only a list of errors is a failure, and asking for the text of a persisted query is none', () => {
  const answers = [
    [{ data: 1 }, { errors: [{ message: 'No' }] }],
    { errors: ['Bare'] },
    { errors: [] },
    { data: { errors: [{ message: 'Data' }] } },
    { errors: [{ message: 'PersistedQueryNotFound' }] },
  ];
  expect(answers.map((answer) => graphqlErrorIn(bytes(answer)))).toEqual([
    'No',
    '"Bare"',
    undefined,
    undefined,
    undefined,
  ]);
});
