export default {
  roots: ['test'],
  testMatch: ['**/*.test.js'],
  // The library tests need more than Node, so they have a command and a config of their own.
  modulePathIgnorePatterns: ['<rootDir>/test/fixtures', '<rootDir>/test/libraries'],
  // Tests run the built JavaScript in dist/, as users do.
  transform: {},
  testTimeout: 120_000,
};
