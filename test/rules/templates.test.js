import { describeRule } from '../support/rule-suite.js';

describeRule('lazy-load-in-loop', { group: 'templates/lazy-loads' });
describeRule('redundant-io-call', { group: 'templates/calls' });
