import { readFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tempFolder } from './folders';

/** Debian's tesseract-ocr-ell holds the very file that Tesseract publishes. */
export const GREEK = readFileSync('/usr/share/tesseract-ocr/5/tessdata/ell.traineddata');

/** A server on loopback in place of Tesseract's, and an environment that leads there and has no language fetched. */
export async function tessdataServer() {
  const server = createServer((request, response) => {
    mock.requests.push(request.url!);
    mock.answer(response);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const mock = {
    requests: [] as string[],
    answer: (response: ServerResponse): unknown => response.end(GREEK),
    env: { ...process.env, FLATLEAF_TESSDATA_URL: url, XDG_DATA_HOME: tempFolder() },
    [Symbol.dispose]: () => void server.close().closeAllConnections(),
  };
  return mock;
}
