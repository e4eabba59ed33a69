import type { Stack } from '../../model/stack.js';
import { cakePhp } from './cakephp.js';
import { codeIgniter } from './codeigniter.js';
import { curl } from './curl.js';
import { doctrine } from './doctrine.js';
import { eloquent } from './eloquent.js';
import { guzzle } from './guzzle.js';
import { laravelHttp } from './laravel-http.js';
import { mongodb } from './mongodb.js';
import { mysqli } from './mysqli.js';
import { nextcloudDb, nextcloudHttp } from './nextcloud.js';
import { pdo } from './pdo.js';
import { symfonyHttpClient } from './symfony-http-client.js';
import { wordpressHttp } from './wordpress-http.js';
import { wpdb } from './wpdb.js';
import { yii } from './yii.js';

export const PHP_STACKS: readonly Stack[] = [
  eloquent,
  doctrine,
  pdo,
  mysqli,
  wpdb,
  yii,
  cakePhp,
  codeIgniter,
  nextcloudDb,
  mongodb,
  guzzle,
  laravelHttp,
  symfonyHttpClient,
  nextcloudHttp,
  wordpressHttp,
  curl,
];
