import type { Habits } from '../../model/habits.js';

export const JAVASCRIPT_HABITS: Habits = { startsAll: /^(map|flatMap|forEach|from)$/ };
