import type { Habits } from '../../model/habits.js';

export const JAVA_HABITS: Habits = { readsFieldsBare: true };
