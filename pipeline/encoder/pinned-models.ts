export interface HubFile {
  path: string;
  bytes?: number;
  sha256?: string;
}

/** A default encoder. Both pool by the mean over tokens. */
export interface PinnedModel {
  name: string;
  revision: string;
  maxTokens: number;
  files: [tokenizer: HubFile, model: HubFile];
}

export const ENGLISH: PinnedModel = {
  name: 'Xenova/all-MiniLM-L6-v2',
  revision: '751bff37182d3f1213fa05d7196b954e230abad9',
  maxTokens: 256,
  files: [
    {
      path: 'tokenizer.json',
      bytes: 711_661,
      sha256: 'da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0',
    },
    {
      path: 'onnx/model_quantized.onnx',
      bytes: 22_972_370,
      sha256: 'afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1',
    },
  ],
};

export const MULTILINGUAL: PinnedModel = {
  name: 'sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2',
  revision: 'e8f8c211226b894fcb81acc59f3b34ba3efd5f42',
  maxTokens: 128,
  files: [
    {
      path: 'tokenizer.json',
      bytes: 9_081_518,
      sha256: '2c3387be76557bd40970cec13153b3bbf80407865484b209e655e5e4729076b8',
    },
    // It is held to the checksum that the hub sends with it. The size serves only messages and progress.
    { path: 'onnx/model_quint8_avx2.onnx', bytes: 118_453_870 },
  ],
};

export const PINNED_MODELS = [ENGLISH, MULTILINGUAL];

export const pinnedModel = (name: string): PinnedModel | undefined =>
  PINNED_MODELS.find((model) => model.name === name);
