export default {
  roots: ['.'],
  testMatch: ['<rootDir>/*.test.js'],
  modulePathIgnorePatterns: ['/site-packages/', '/target/'],
  transform: {},
  // A library's tests all wait for one run of its program, so that one library can compile while another downloads.
  maxConcurrency: 1000,
  // The first run installs.
  testTimeout: 600_000,
};
