import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { Masker } from '../../src/secrets/masker';
import { secretsInEnvironment } from '../../src/secrets/policy';
import { isOrdinary } from '../../src/secrets/values';

const masked = (text) => new Masker().text(text);
const maskedPart = (part) => {
  new Masker().model(part);
  return part;
};
/** In these cases, what stands between « and » is the secret. */
const lines = (text) => text.trim().split('\n');

const WITH_SECRETS = [
  ...lines(String.raw`
postgres://app:«s3cr3t»@db:5432/shop
https://«ghp_0123456789abcdef»@git.test/a
GET /a?api_key=«k1»&page=2
https://shop.test/cb#access_token=«abc»&token_type=bearer&expires_in=3600
<a href="/a?page=2&amp;token=«abc»&amp;b=1">
https://shop.test/a;jsessionid=«0A1B»?b=1
https://shop.test/cb?code=«SplxlOBeZQQYbYS6WxSbIA»&state=1
https://maps.test/a?key=«AIzaSyA1b2C3d4E5f6G7h8»
https://files.test/a?X-Amz-Signature=«0a1b»&X-Amz-Expires=60
/login?next=https%3A%2F%2Fshop.test%3Ftoken%3D«abc»%26page%3D2&b=1
/a?data=%7B%22password%22%3A%22«test»%22%2C%22b%22%3A1%7D
{"url":"/a?b=1\u0026token=«abc»\u0026c=2"}
password=«test»&user=ann
user%5Bpassword%5D=«it's%20me»&user%5Bname%5D=ann
user[password]=«test»&user[name]=ann&a[b][token]=«abc»
{"user_pass":"«test»"}
{"recoveryCode":"«abc»","backup_codes":["«1a»","«2b»"],"mfaCode":"«123456»","zipCode":"10115"}
{"consumerKey":"«abc»","appKey":"«aB3xK9mQ2zL7aB3x»","clientKey":"north"}
postgres://app:«2024#a»@db/shop
grant_type=password&client_secret=«abc»
(see /a?token=«abc»), then go on
Server=db;Pwd=«a!b»;Database=shop
DB_PASSWORD=«postgres» npm test
npx deploy --token=«abc» --api-key «k-123» --workers 2
{"password":"«a\"b\\»","user":"ann"}
{"access_token": "«abc»", "token_type": "Bearer", "refresh_token": "«def»"}
{"body":"{\"password\":\"«a\\\"b»\",\"user\":\"ann\"}"}
{"API key":"«abc»","newPassword":"«x»","password_confirmation":"«x»"}
{"token":{"value":"«abc»"}}
{"authorization":["«Bearer abc»"],"total":42}
{"Authorization":"«Basic YTpi»"}
{"authorization":"«9f8a7b6c5d4e»"}
{ headers: { authorization: '«mine»' } }
<div data-state="{&quot;token&quot;:&quot;«abc»&quot;}">
{ user: 'ann', password: '«wrong»', pin: '«1234»' }
{ user: 'ann', password: «1234» }
Map(1) { 'x-api-key' => '«abc»' }
[ [ 'x-api-key', '«abc»' ], [ 'accept', 'json' ] ]
localStorage.setItem('token', '«abc123»')
const password = '«test»';
{ "name": "Authorization", "value": "«Basic YTpi»" }
{"headers":[{"name":"Authorization","value":"«mine»"},{"name":"Accept","value":"*/*"}]}
{"cookies":[{"name":"theme","value":"«dark»"}],"items":[{"name":"size","value":"M"}]}
{"Set-Cookie":"id=«7»; Path=/; Expires=Wed, 21 Oct 2026 07:28:00 GMT; HttpOnly","age":"1"}
{"set-cookie":"a=«1»; Path=/\nb=«2»; Secure"}
Cookie: id=«"7"»; theme=«dark»
Cookie: sid=«abc after login»
Cookie: u=«a8f3k2 after consent»
Cookie: a=«b and u=a8f3k2»
Cookie: banner=hidden after consent; u=«k2j3»
{"query":"mutation($password: String!) { login(password: $password) }","variables":{"password":"«abc»"}}
query($password: String! = "«hunter2»") { login(password: $password, token: "«abc»") }
login(password: «$unshine»)
password: «$ecret»
password: «Summer!»
{"log":"GET /\r\nX-Api-Key: «abc»\r\nAccept: */*"}
> Authorization: «Digest username="ann", response="0a1b"»
Sent Authorization: «Bearer abc»
The server refused Bearer «a1b2c3d4e5» today
Logged in with password: «hunter2» as ann
password: «wrong»
API key: «k1x9z0»
Got «eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln» back
curl -H 'PRIVATE-TOKEN: «it'\''s»' -H "Authorization: «mine»" -H 'Accept: */*' https://shop.test
curl -u ann:«test» -b 'sid=«1»; b=«2»' -F 'password=«test»' --data-raw '{"secret":"«it'\''s»"}' https://shop.test
<Login><User>ann</User><wsse:Password Type="text">«a&amp;b»</wsse:Password></Login>
curl --form-string 'password=«a b&c»' --data-urlencode "token=«a b»" -F 'name=a b'
{"tokens":["«k9Xw2mQ7»"],"url":"https:\/\/ann:«abc»@shop.test\/"}
<apiKey><![CDATA[«a<b»]]></apiKey>
<login user="ann" password="«test»"/><add key="ApiKey" value="«abc»"/>
locator resolved to <input value="«test»" id="k" type="password"/>
<input type="hidden" name="csrf_token" value="«abc»"><meta name="csrf-token" content="«abc»">
await page.getByLabel('Password').fill('«test»'); await page.getByLabel('Name').fill('Ann');
await page.fill('#password', '«test»');
- textbox "Password" [active] [ref=e2]: «test»
`),
  'Call log:\n  - api-key: «abc»\n  - PRIVATE-TOKEN: «def»\n  - X-CSRF-Token: «a b1c2d»\n  - authorization: «mine»\n  - accept: */*',
  '  - → GET /a\n    - token: «abc def»\n    - auth: «abc»\n    - accept: */*',
  '[db]\npassword = «a1b2c3»\nuser = ann',
  '{"password":\n  "«abc»","token":{\n  "type": "a"}}',
  "{\n  privateKey: '«a\\n»' +\n    '«b\\n»'\n}",
  '  - Ocp-Apim-Subscription-Key: «abc»\n  - cookie: a=«1»\n  - idempotency-key: 7',
  '--b\r\nContent-Disposition: form-data; name="password"\r\n\r\n«a b»\r\n--b\r\nContent-Disposition: form-data; name="user"\r\n\r\nann\r\n--b--',
  '  Object {\n    "domain": "a",\n    "httpOnly": true,\n    "name": "id",\n-   "value": "«1»",\n+   "value": "«2»",\n  }',
  '-----BEGIN PRIVATE KEY-----\n«MIIEvQIBADANBgkqhkiG9w0BAQEF\nAASCBKcwggSjAgEAAoIBAQC7»\n-----END PRIVATE KEY-----',
];

test('a secret is masked in its place, and the syntax round it stays', () => {
  const results = WITH_SECRETS.map((text) => masked(text.replace(/[«»]/g, '')));
  expect(results).toEqual(WITH_SECRETS.map((text) => text.replace(/«[^»]*»/g, '[masked]')));
  expect(results.map(masked)).toEqual(results);
});

const ORDINARY = lines(`
Authorization: a viewer cannot delete users
Authorization: Bearer tokens expire after an hour
Authorization: admins
Password: must have 8 characters
Password: reset
Login › Password: strength-meter
{"authorization":"A1B2C3","tokens":["red","shoes"]}
Token: OAuth2 refresh works
X-Api-Key: is required for every call
Accept the cookie: banner
Cookie: consent is asked once
Cookie: banner=hidden after consent
test('Set-Cookie: consent=1 hides the banner', async () => {
mutation($password: String!) { login(password: $password) }
mutation($pw: String!, $apiKey: [JWTToken!]!) { login(input: {password: $pw, apiKey: $apiKey}){token} }
{"query":"mutation(\\n  $password: Secret!\\n) {\\n  login(\\n    password: $password\\n  )\\n}"}
  password: String!
SyntaxError: Unexpected token: end
SyntaxError: Unexpected token: '<'
Payment authorization: AUTH123456
{"boardingPass":"LH400-12A"}
Give the --token flag, or the --password option
http://localhost:3000/@ann
mail ann@shop.test
https://shop.test:8443?email=ann@shop.test
logIn('http://localhost:3000','ann@shop.test')
{"log":"http://localhost:3000\\nann@shop.test"}
authorization: undefined,
{ authorization: 'approved', session: 'morning', signature: 'Ann Example', credentials: 'include' }
{"authorization":[],"total":42}
{"authorization":"pending_review","auth":"AUTH-2024-0001","key":"a1b2c3d4e5f6a7b8c9","code":"WINTER24"}
{"password":null,"token":"","secret":false,"hasPassword":"yes","tokens":1200,"max_tokens":4096,"token":5}
{"password":{"type":"string"},"required":["password","email"],"tokenType":"access","nextPageToken":"a1b2c3d4"}
{"errors":{"password":["is too short"],"token":"Token has expired"}}
{"passenger":"Ann","bypass":"on","compass":"north","author":"Ann","keyboard":"de","pass":12,"pin":"GPIO17"}
[{"name":"size","value":"M"},{"name":"Accept","value":"text/html"}]
/search?q=password&sort_key=price&code=WINTER2024&key=colour&page_token=a1b2c3d4e5
JIRA_PROJECT_KEY=CHECKOUT AUTH_SERVER=localhost
const token = await logIn(); const { password } = user;
{ password: user.password, token: getToken(), secret: string }
headers: { Authorization: \`Bearer \${token}\` }
console.log('Password: ' + password + ', token: ' + token);
await page.getByLabel('Password:').click(); await page.getByText('Token: ').click();
const type = isHidden ? 'password' : 'text';
const fields = { password: '#password', token: 'input[name=token]' };
await page.getByLabel('Passenger').fill('Ann');
<label name="password">Password</label><input name="password" type="password" value=""><a href="/password">Forgot it?</a>
- button "Show password": Show
`);

test('text that only resembles a credential stays as it is', () => {
  expect(ORDINARY.map(masked)).toEqual(ORDINARY);
});

test('titles, tags and lines of source are not read as headers', () => {
  const titles = ['token: refresh', 'x-api-key: rotation', 'Authorization: Basic auth', 'Token: SHOP-1234'];
  const source = ['  password: password1,', '  token: string;', "  'x-api-key': apiKey,"];
  const part = { title: titles[0], path: titles, tags: ['@auth:admin', '@token:expired'], lines: source };
  expect(maskedPart(structuredClone(part))).toEqual(part);
});

test('a field is masked by its name, and a list of headers or cookies by its own rules', () => {
  const fields = (object) => Object.entries(object).map(([name, value]) => ({ name, value }));
  const part = {
    params: fields({ password: 'test', authorization: 'approved', token: '""', login: "{ user: 'ann', pwd: 'x' }" }),
    requestHeaders: fields({ authorization: 'mine', cookie: 'a=1; b=2', 'x-shop-key': 'k', accept: '*/*' }),
    cookies: fields({ theme: 'dark' }),
  };
  expect(Object.values(maskedPart(part)).map((list) => list.map(({ value }) => value))).toEqual([
    ['[masked]', 'approved', '""', "{ user: 'ann', pwd: '[masked]' }"],
    ['[masked]', 'a=[masked]; b=[masked]', '[masked]', '*/*'],
    ['[masked]'],
  ]);
});

test("a password of several words in a check's context is masked in the message too", () => {
  const failure = {
    kind: 'assertion',
    message: 'No\n\npassword: my dog',
    context: [{ name: 'password', value: 'my dog' }],
  };
  expect(maskedPart(failure).message).toBe('No\n\npassword: [masked]');
});

test('a value from a place is masked elsewhere only if it could not be ordinary', () => {
  const logs = [
    'k9Xw2mQ7, test, Berlin, Europe/Berlin',
    'token=k9Xw2mQ7&password=test',
    'Cookie: sid=Berlin; tz=Europe/Berlin',
  ];
  expect(maskedPart(logs)[0]).toBe('[masked], test, Berlin, Europe/Berlin');
  const ordinary = lines(
    'wrong\npassword\nCHECKOUT\nlocalhost\n12345678\nAnn Example\nwrong-password\nGeheimnis\nпароль\nann@shop.test',
  );
  const unusual = lines(
    'hunter2\nsecret_sauce\nTr0ub4dor&3\ncorrect horse battery\nxkqzvbnmwrt\nP@ssword\n4111111111111111',
  );
  expect([...ordinary, ...unusual].filter(isOrdinary)).toEqual(ordinary);
});

test('a variable is a secret if its name says so and its value could not be ordinary', () => {
  const secrets = [
    'DB_PASSWORD',
    'GITHUB_TOKEN',
    'STRIPE_KEY',
    'AWS_SECRET_ACCESS_KEY',
    'MYSQL_PWD',
    'apiKey',
    'TOKEN_EU',
  ];
  const others = ['PWD', 'OLDPWD', 'KEYBOARD', 'SSH_AUTH_SOCK', 'TOKEN_FILE', 'BYPASS', 'GIT_AUTHOR_NAME', 'CACHE_KEY'];
  const env = Object.fromEntries([...secrets, ...others].map((name) => [name, `x9k2-${name}`]));
  const ordinary = {
    JIRA_PROJECT_KEY: 'CHECKOUT',
    AUTH_SERVER: 'localhost',
    POSTGRES_PASSWORD: 'postgres',
    AUTH_REALM: 'shop-staging',
    TOKEN_LIFETIME: '86400000',
    API_TOKEN: 'true',
  };
  expect(secretsInEnvironment({ ...env, ...ordinary })).toEqual(secrets.map((name) => env[name]));
});

const NAMES = ['password', 'newPassword', 'access_token', 'client_secret', 'apiKey', 'X-CSRF-Token', 'PRIVATE-TOKEN'];
const inXml = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
const inShell = (text) => `'${text.replaceAll("'", "'\\''")}'`;
const json = (name, value) => JSON.stringify({ before: 'KEEP', [name]: value, after: 'KEEP' });
const form = (name, value) => String(new URLSearchParams({ [name]: value, before: 'KEEP', after: 'KEEP' }));
const PLACES = [
  json,
  form,
  (name, value) => JSON.stringify(JSON.parse(json(name, value)), null, 2),
  (name, value) => JSON.stringify({ body: json(name, value) }),
  (name, value) =>
    JSON.stringify([
      { name: 'KEEP', value: 'KEEP' },
      { name, value },
    ]),
  (name, value) => JSON.stringify({ url: `https://shop.test/#${form(name, value)}` }),
  (name, value) => inspect(JSON.parse(json(name, value))),
  (name, value) => inspect([{ name: 'KEEP', value, domain: 'KEEP', path: '/', httpOnly: !!name }]),
  (name, value) => `<a href="${inXml(`/a?${form(name, value)}`)}">`,
  (name, value) => `<a>KEEP</a><${name}>${inXml(value)}</${name}><b>KEEP</b>`,
  (name, value) => `<a b="KEEP" ${name}="${inXml(value)}" c="KEEP"/>`,
  (name, value) => `  - a: KEEP\n  - X-${name}: ${value}\n  - b: KEEP`,
  (name, value) => `curl KEEP -H ${inShell(`X-${name}: ${value}`)} KEEP`,
  (name, value) => `curl --data-raw ${inShell(json(name, value))}`,
  (name, value) => `--KEEP\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n--KEEP--`,
];

function isJson(text) {
  try {
    return JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

test('no part of any secret is left in any place, what is beside it stays, and JSON stays valid', () => {
  const middle = fc.string({ unit: fc.constantFrom(...'Zz19 "\'`\\&%$/+=<>{}[],;:#?é日😀'), maxLength: 12 });
  const holds = (place, name, inner) => {
    const text = place(name, `Q1q2${inner}Q3q4`);
    const result = masked(text);
    // Each `expect` would be a step of this test.
    assert.doesNotMatch(result, /Q1q2|Q3q4/);
    assert.equal(result.match(/KEEP/g).length, 2);
    assert.equal(isJson(result), isJson(text));
    assert.equal(masked(result), result);
  };
  fc.assert(fc.property(fc.constantFrom(...PLACES), fc.constantFrom(...NAMES), middle, holds), {
    seed: 1,
    numRuns: 3000,
  });
});

test('any ordinary title, log line, URL or JSON comes through unchanged, also after ordinary passwords were typed', () => {
  const words = 'a the viewer cannot delete latest orders test wrong total is approved 1234 Berlin localhost'.split(
    ' ',
  );
  const word = fc.constantFrom(...words);
  const topic = fc.constantFrom('Authorization', 'Password', 'Token', 'Cookie', 'Secret', 'API key', 'Session', 'Auth');
  const key = fc.constantFrom('authorization', 'session', 'tokenType', 'passenger', 'key', 'code', 'author', 'id');
  const sentence = fc.array(word, { minLength: 2, maxLength: 6 }).map((parts) => parts.join(' '));
  const data = fc.dictionary(key, fc.oneof(word, sentence, fc.nat(), fc.boolean(), fc.array(word, { maxLength: 2 })));
  const text = fc.oneof(
    fc.tuple(topic, sentence).map((parts) => parts.join(': ')),
    fc.dictionary(key, word).map((query) => `https://shop.test/password/reset?${new URLSearchParams(query)}`),
    data.map((value) => JSON.stringify(value)),
    data.map((value) => inspect(value)),
  );
  const masker = new Masker();
  for (const typed of words) masker.addGuess(typed);
  const holds = (given) => !masker.model({ title: given, message: given });
  fc.assert(fc.property(text, holds), { seed: 1, numRuns: 2000 });
});
