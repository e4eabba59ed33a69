import { prisma } from '../client.js';

export async function loopOverConstants() {
  const counts = [];
  for (const stars of [1, 5]) counts.push(await prisma.review.count({ where: { stars } }));
  return counts;
}
