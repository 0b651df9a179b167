import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gunzipSync } from 'node:zlib';
import { tempFolder } from './folders';
import { saved } from './swatches';

/** The package has an alias, since under its own name Flatleaf would find Greek installed. */
export const GREEK = gunzipSync(readFileSync('node_modules/greek-traineddata/4.0.0_best_int/ell.traineddata.gz'));

const LIST = JSON.stringify({ ell: { bytes: GREEK.length, sha256: createHash('sha256').update(GREEK).digest('hex') } });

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
    env: {
      ...process.env,
      FLATLEAF_TESSDATA_URL: url,
      FLATLEAF_TESSDATA_LIST: saved('list.json', LIST),
      XDG_DATA_HOME: tempFolder(),
    },
    [Symbol.dispose]: () => void server.close().closeAllConnections(),
  };
  return mock;
}
