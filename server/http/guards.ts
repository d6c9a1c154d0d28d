import type { Request, RequestHandler } from 'express';
import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { HttpError } from './errors.js';

const POLICY = [
  "default-src 'self'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
];

export const safetyHeaders: RequestHandler = (_request, response, next) => {
  response.set({
    'Content-Security-Policy': POLICY.join('; '),
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
    'X-Frame-Options': 'DENY',
  });
  next();
};

/** Express would guess at a query that it cannot decode. Only the page's own is let through, as people edit it. */
export const wellEncodedOnly: RequestHandler = ({ path, url }, _response, next) => {
  try {
    decodeURIComponent(path === '/' ? path : url);
  } catch {
    throw new HttpError(400, 'The address is not valid percent-encoded UTF-8. Write a percent sign as %25.');
  }
  next();
};

export const isLoopback = (address: string): boolean =>
  isIP(address) !== 0 && (address === '::1' || /^(::ffff:)?127\./.test(address));

const isRead = ({ method }: Request) => method === 'GET' || method === 'HEAD';

/**
 * Keeps other sites out: those that point a name of their own at this machine, and those that have a browser write
 * here. The port in Host is free, so that a tunnel works. A `shared` server also answers to its machine's name, and
 * to any bare address, which no site can own.
 */
export function ownSiteOnly(host: string, shared: boolean): RequestHandler {
  const names = ['localhost', host, ...(shared ? [hostname(), `${hostname()}.local`] : [])];
  const isOwn = (name: string) =>
    names.some((own) => own.toLowerCase() === name) || (shared ? isIP(name) !== 0 : isLoopback(name));

  return (request, _response, next) => {
    const { host: asked = '', origin } = request.headers;
    const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(asked.toLowerCase()) ?? [];
    if (!isOwn(bracketed ?? plain ?? '')) {
      throw new HttpError(403, 'This server does not answer to that host name. Use the address that it printed.');
    }
    if (!isRead(request) && origin !== undefined && origin !== `http://${asked.toLowerCase()}`) {
      throw new HttpError(403, "Another site may not change this workspace. Use topictree's own page.");
    }
    next();
  };
}

const digest = (text: string) => createHash('sha256').update(text).digest();

/** Takes the token from a Bearer header, a cookie or the address. A page trades the last for the cookie. */
export function requireToken(token: string, port: number): RequestHandler {
  const isToken = (given: unknown) => typeof given === 'string' && timingSafeEqual(digest(given), digest(token));
  // Cookies are shared among a host's ports.
  const cookieName = `topictree-${port}`;

  return (request, response, next) => {
    const { authorization = '', cookie = '' } = request.headers;
    const inCookies = cookie.split(';').map((pair) => pair.trim().split(`${cookieName}=`)[1]);
    if (![request.query.token, /^Bearer (.+)$/i.exec(authorization)?.[1], ...inCookies].some(isToken)) {
      response.set('WWW-Authenticate', 'Bearer');
      throw new HttpError(401, 'This server needs its token. Open the whole address that it printed when it started.');
    }
    if (request.query.token === undefined || !isRead(request) || request.path.startsWith('/api/')) return next();

    const rest = new URLSearchParams(request.url.slice(request.url.indexOf('?')));
    rest.delete('token');
    // Two slashes in front would name another site.
    const path = request.path.replace(/^[/\\]*/, '/');
    response.cookie(cookieName, token, { httpOnly: true, sameSite: 'lax' }).set('Cache-Control', 'no-store');
    response.redirect(303, rest.size ? `${path}?${rest.toString()}` : path);
  };
}
