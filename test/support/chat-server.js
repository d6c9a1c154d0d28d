import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const saying = (content) => ({ body: { choices: [{ message: { role: 'assistant', content } }] } });
export const naming = (name, description = `All about ${name}.`) => saying(JSON.stringify({ name, description }));

/** A chat server on loopback. `answer` gets the request's number from 1, and its body. By default: "Name 1" and so on. */
export async function chatServer(answer = () => undefined) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const asked = await json(request);
    const number = requests.push({ path: request.url, headers: request.headers, ...asked });
    const { status = 200, headers, body = {} } = (await answer(number, asked)) ?? naming(`Name ${number}`);
    response.writeHead(status, headers).end(JSON.stringify(body));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `http://${host}/v1`, requests };
}
