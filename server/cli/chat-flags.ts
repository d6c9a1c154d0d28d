import type { Command } from 'commander';
import { chatModelAt, type ChatModel } from '../../pipeline/chat/chat-model.js';
import { InputError } from '../../pipeline/core/errors.js';

export interface ChatFlags {
  url?: string;
  chatModel?: string;
}

export function chatModelOf({ url, chatModel }: ChatFlags): ChatModel {
  if (url !== undefined && chatModel !== undefined) return chatModelAt(url, chatModel);
  throw new InputError(
    'Give both --url and --chat-model, as in: --url http://localhost:11434/v1 --chat-model llama3.2',
  );
}

export const chatModelIfAny = (flags: ChatFlags): ChatModel | undefined =>
  (flags.url ?? flags.chatModel) === undefined ? undefined : chatModelOf(flags);

/** They are checked before any work, so that a slip costs no fit. */
export const withChatFlags = (command: Command): Command =>
  command
    .optionsGroup('Naming with a chat model:')
    .option('--url <url>', 'an OpenAI-compatible address; its key, if any, goes in OPENAI_API_KEY')
    .option('--chat-model <name>', 'the model to ask there')
    .hook('preAction', (asked) => void chatModelIfAny(asked.opts()));

export const withNameFlags = (command: Command): Command =>
  withChatFlags(command).option('--dry-run', 'print what would be sent, and send nothing');
