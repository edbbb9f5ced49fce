import { test as base, expect } from '@playwright/test';
import { createTransport } from 'nodemailer';

const SUBJECTS = ['Your invoice', 'Welcome aboard'];

class Inbox {
  constructor(page) {
    this.page = page;
    this.emails = page.locator('.email-item');
  }

  open(subject) {
    return this.emails.filter({ hasText: subject }).click();
  }
}

const test = base.extend({
  async send({ request }, use) {
    const { smtpPort } = await (await request.get('/config')).json();
    const transport = createTransport({ host: '127.0.0.1', port: smtpPort, ignoreTLS: true });
    await use((subject) =>
      transport.sendMail({ from: 'shop@example.test', to: 'ada@example.test', subject, text: `About: ${subject}` }),
    );
  },
  async inbox({ page, request, send }, use) {
    await request.delete('/email/all');
    for (const subject of SUBJECTS) await send(subject);
    // Socket.IO starts by polling, and sends "5" when it has moved to the WebSocket.
    const isLive = new Promise((resolve) =>
      page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => payload === '5' && resolve())),
    );
    await page.goto('/');
    await isLive;
    await use(new Inbox(page));
  },
});

test('The inbox lists each subject', async ({ inbox }) => {
  for (const subject of SUBJECTS) await expect(inbox.emails.filter({ hasText: subject })).toBeVisible();
});

test('The inbox can be searched', async ({ inbox, page }) => {
  await page.getByPlaceholder('Search...').fill('invoice');
  await expect(inbox.emails).toHaveCount(1);
});

test('An email opens with its text', async ({ inbox, page }) => {
  await inbox.open('Your invoice');
  await expect(page.locator('.panel-plain')).toHaveText('About: Your invoice');
  await expect(page.getByText('From:')).toBeVisible();
});

test('Relaying is off', async ({ inbox, page }) => {
  await inbox.open('Your invoice');
  await expect(page.locator('.dropdown-trigger', { hasText: 'Relay' })).toContainClass('disabled');
});

test('An email can be deleted', async ({ inbox, page }) => {
  await inbox.open('Welcome aboard');
  await expect(page.locator('.subject')).toHaveText('Welcome aboard');
  await page.locator('.email-toolbar').getByText('Delete').click();
  await expect(inbox.emails).toHaveCount(1);
});

test('A new email appears by itself', async ({ inbox, send }) => {
  await expect(inbox.emails).toHaveCount(2);
  await send('Your parcel is here');
  await expect(inbox.emails).toHaveCount(3);
});
