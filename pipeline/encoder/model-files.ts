// Which files of a folder, or of a repository on the hub, make an encoder.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { listed } from '../core/wording.js';

export const TOKENIZER = 'tokenizer.json';
export const MODULES = 'modules.json';

/** Small files that say how the model is to be used, and the weights of its dense layers. */
export const SETTINGS_FILE =
  /^((modules|config|sentence_bert_config|config_sentence_transformers|tokenizer_config)\.json|\d+_\w+\/config\.json|\d+_Dense\/model\.safetensors)$/;

/** The quickest first. Files made for one processor or for a graphics card are taken only when they are alone. */
const MODEL_FILES = ['model_quantized', 'model_quint8_avx2', 'model_int8', 'model_uint8', 'model'].flatMap((name) => [
  `onnx/${name}.onnx`,
  `${name}.onnx`,
]);

const onnxFiles = (files: string[]) => files.filter((file) => file.endsWith('.onnx'));

export function modelFileOf(files: string[]): string | undefined {
  const whole = onnxFiles(files).filter((file) => !files.includes(`${file}_data`) && !files.includes(`${file}.data`));
  return MODEL_FILES.find((file) => whole.includes(file)) ?? (whole.length === 1 ? whole[0] : undefined);
}

/** The model's file, or a refusal that says what the encoder lacks. */
export function requireModelFile(name: string, files: string[]): string {
  const [model, found] = [modelFileOf(files), onnxFiles(files)];
  if (model && files.includes(TOKENIZER)) return model;
  if (model) throw new InputError(`The encoder ${name} has no ${TOKENIZER}. Put the model's own beside it.`);
  if (found.length)
    throw new InputError(
      `The encoder ${name} has ${listed(found, 4)}, but needs one model.onnx with its weights inside it.`,
      cure`Put one in a folder with ${TOKENIZER}, or give vectors of your own with ${flag('vectors')}.`,
    );
  throw new InputError(
    `The encoder ${name} has no ONNX file.`,
    cure`Export one with "optimum-cli export onnx", or give vectors of your own with ${flag('vectors')}.`,
  );
}

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** The files of a folder and of those directly inside it, without broken links. */
export function filesIn(folder: string, depth = 1): string[] {
  if (!isFolder(folder)) return [];
  return readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    if (name.startsWith('.') || !existsSync(path)) return [];
    if (!isFolder(path)) return [name];
    return depth ? filesIn(path, depth - 1).map((file) => `${name}/${file}`) : [];
  });
}
