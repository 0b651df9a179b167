import { resolve } from 'node:path';
import { Option } from 'commander';
import { defaultDataDir } from '../platform/paths';

export function dataDirOption(): Option {
  return new Option('--data-dir <folder>', 'where the library is')
    .argParser((folder) => resolve(folder))
    .default(defaultDataDir());
}
