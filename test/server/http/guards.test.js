import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startServer } from '../../support/server.js';

function useServer(options) {
  const server = {};
  let stop;
  beforeAll(
    async () => void Object.assign(server, await startServer({ ...options, whenDone: (done) => (stop = done) })),
  );
  afterAll(() => stop());
  server.status = async (method, path, headers) => (await server.send(method, path, { headers })).status;
  return server;
}

describe('on loopback', () => {
  const server = useServer();

  test('is where the server listens by default, with no token', () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  });

  test('only its own names are accepted as Host', async () => {
    for (const host of ['localhost:8080', 'LOCALHOST', '[::1]:1', '127.0.0.1'])
      expect(await server.status('GET', '/api/jobs', { host }), host).toBe(200);
    for (const host of ['site.example', '127.0.0.1.site.example', 'localhost.example', 'a@localhost', '192.0.2.1'])
      for (const path of ['/', '/api/jobs']) expect(await server.status('GET', path, { host }), host).toBe(403);
  });

  test('a write is refused from any other origin, and accepted from its own or from none', async () => {
    const own = new URL(server.url).origin;
    for (const origin of ['http://site.example', 'null', '', 'http://127.0.0.1:1', own.replace('http', 'https')])
      for (const method of ['POST', 'PUT', 'DELETE'])
        expect(await server.status(method, '/api/uploads', { origin }), origin).toBe(403);
    expect(await server.status('POST', '/api/uploads', { origin: own })).toBe(200);
    expect(await server.status('POST', '/api/uploads')).toBe(200);
  });

  test('the page, answers and errors all carry the safety headers', async () => {
    for (const path of ['/', '/api/jobs', '/nothing']) {
      const { headers } = await server.send('GET', path);
      expect(headers['content-security-policy']).toMatch(/^default-src 'self'.*frame-ancestors 'none'/);
      expect(headers['content-security-policy']).not.toMatch(/unsafe|\*/);
      expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'referrer-policy': 'no-referrer' });
      expect(headers).not.toHaveProperty('access-control-allow-origin');
    }
  });

  test("no file outside the page's folder is served", async () => {
    for (const path of ['/../server/cli/main.js', '/%2e%2e/%2e%2e/package.json', '/..%5c..%5cpackage.json', server.db])
      expect(await server.status('GET', path), path).toBe(404);
  });
});

describe('on another address', () => {
  const server = useServer({ host: '0.0.0.0' });

  test('the address holds a token, without which nothing is answered', async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
    for (const path of ['/', '/api/jobs', '/?token=wrong', '/api/jobs?token=']) {
      const { status, headers, body } = await server.send('GET', path);
      expect([status, headers['set-cookie'], body.error]).toEqual([401, undefined, expect.stringContaining('token')]);
    }
    expect(await server.status('GET', '/api/jobs', { authorization: `Bearer ${server.token}x` })).toBe(401);
  });

  test('a page trades the token for a cookie, and keeps its other parameters', async () => {
    const { status, headers } = await server.send('GET', `/?run=run-1&token=${server.token}&q=a%26b`);
    expect([status, headers.location]).toEqual([303, '/?run=run-1&q=a%26b']);
    const [cookie] = headers['set-cookie'];
    expect(cookie).toMatch(/HttpOnly; SameSite=Lax/);
    expect(await server.status('GET', '/api/jobs', { cookie: `other=1; ${cookie.split(';')[0]}` })).toBe(200);
    expect((await server.send('GET', `//site.example/?token=${server.token}`)).headers.location).toBe('/site.example/');
  });

  test('a script sends it as a bearer, and Host and Origin are still checked', async () => {
    const authorization = `Bearer ${server.token}`;
    expect(await server.status('POST', '/api/uploads', { authorization, host: '192.0.2.1:4747' })).toBe(200);
    expect(await server.status('GET', '/api/jobs', { authorization, host: 'site.example' })).toBe(403);
    expect(await server.status('POST', '/api/uploads', { authorization, origin: 'http://site.example' })).toBe(403);
  });
});
