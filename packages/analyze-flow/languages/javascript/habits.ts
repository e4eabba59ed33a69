import type { Habits } from '../../model/habits.js';

export const JAVASCRIPT_HABITS: Habits = { hasEventLoop: true };
