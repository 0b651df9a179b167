// What a package needs besides the build: the API's types, and the licences of all that it carries.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateDtsBundle } from 'dts-bundle-generator';
import { builtPath, packageRoot } from '#electron/platform/paths';
import { thirdPartyNotices } from './notices';

const [types] = generateDtsBundle(
  [{ filePath: join(packageRoot, 'electron/api/index.ts'), output: { noBanner: true, exportReferencedTypes: false } }],
  { preferredConfigPath: join(packageRoot, 'tsconfig.json') },
);
if (/^import /m.test(types)) throw new Error("The API's types refer to a package that its users may not have");
writeFileSync(builtPath('api.d.ts'), types);
writeFileSync(builtPath('THIRD-PARTY-NOTICES.txt'), thirdPartyNotices());
