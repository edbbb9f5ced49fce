import { expect } from '@playwright/test';
import { test } from './fixtures.mjs';

test('The admin API needs a token', async ({ request }) => {
  const answer = await request.get('/flows');
  expect(answer.status()).toBe(401);
});

test('A tab can be added and removed', async ({ admin }) => {
  const added = await admin.post('/flow', { data: { label: 'Scratch', nodes: [] } });
  await expect(added).toBeOK();
  const path = `/flow/${(await added.json()).id}`;
  expect(await (await admin.get(path)).json()).toHaveProperty('label', 'Scratch');
  await expect(await admin.delete(path)).toBeOK();
});

test('An order has its total', async ({ request }) => {
  const answer = await request.get('/api/orders/1001');
  await expect(answer).toBeOK();
  expect(await answer.json()).toMatchObject({ id: 1001, buyer: 'B-17', total: 42.5 });
});

test('An unknown order is not found', async ({ request }) => {
  const answer = await request.get('/api/orders/5');
  expect(answer.status()).toBe(404);
});
