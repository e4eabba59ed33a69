// `node test/libraries/print-outcomes.js <library>`: what each case does at each size, as JSON.
import { LIBRARIES } from './driver/libraries.js';
import { measure } from './driver/measure.js';

const library = LIBRARIES.find(({ name }) => name === process.argv[2]);
if (library) {
  console.log(JSON.stringify(await measure(library), null, 2));
} else {
  console.error(`Name one library: ${LIBRARIES.map(({ name }) => name).join(', ')}.`);
  process.exitCode = 2;
}
