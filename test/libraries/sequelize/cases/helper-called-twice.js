import { Setting } from '../models.js';

export async function helperCalledTwice() {
  return { currency: await readSetting('currency'), language: await readSetting('language') };
}

async function readSetting(name) {
  const setting = await Setting.findByPk(name);
  return setting.content;
}
