import type { Choices, Preview, ReadChoices } from '../../server/http/api-types.js';
import { columnChoices } from '../parts/column-names.js';
import { asChoices, Select } from '../parts/select.js';

const ROLES = { title: 'Title', date: 'Date', label: 'Known class, to compare with', id: 'Id' } as const;
const SEPARATORS = { ',': 'Comma', ';': 'Semicolon', tab: 'Tab', '|': 'Bar', none: 'None: one column' };
const SPLITS = { lines: 'A line', paragraphs: 'A paragraph', none: 'The whole file' };
const DATE_ORDERS = { day: 'Day first', month: 'Month first' };
const HEADER_ROWS = 20;
const BINARY_FORMATS = ['xlsx', 'xls', 'ods', 'parquet', 'pdf', 'docx', 'odt', 'pptx', 'epub', 'rtf'];

interface Props {
  read: ReadChoices;
  onChange: (read: ReadChoices) => void;
}

export function RoleSettings({ preview, read, onChange }: Props & { preview: Preview }) {
  const { columns, roles } = preview;
  return (
    <fieldset class="fields two">
      <legend>Columns</legend>
      {(Object.keys(ROLES) as (keyof typeof ROLES)[]).map((role) => (
        <Select
          key={role}
          label={ROLES[role]}
          value={read[role] ?? roles[role] ?? ''}
          choices={[['', 'None'], ...columnChoices(preview, columns)]}
          onChange={(column) => onChange({ ...read, [role]: column })}
        />
      ))}
      {roles.dateOrder && (
        <Select
          label="In 01/02/2024"
          value={roles.dateOrder}
          choices={Object.entries(DATE_ORDERS)}
          onChange={(order) => onChange({ ...read, dateOrder: order as ReadChoices['dateOrder'] })}
        />
      )}
    </fieldset>
  );
}

interface FileProps extends Props {
  /** Absent if the file could not be read as guessed. */
  preview?: Preview;
  choices?: Choices;
  language: string;
  onLanguage: (language: string) => void;
}

export function FileSettings({ preview, read, onChange, choices, language, onLanguage }: FileProps) {
  const { sheets = [], sheet, separator, header, headerRows = 1, split, encoding } = { ...preview?.findings, ...read };
  // These change what the columns are, so what was chosen about the old ones no longer holds.
  const reread = (changes: ReadChoices) => {
    const { encoding, sheet, separator, header, headerRows, split, passages, dropDuplicates } = read;
    onChange({ encoding, sheet, separator, header, headerRows, split, passages, dropDuplicates, ...changes });
  };
  const pairs = (list: Choices['languages'] = []) => list.map(({ code, name }) => [code, name] as const);
  const nameIn = (list: Choices['languages'] | undefined, wanted: string) =>
    list?.find(({ code }) => code === wanted)?.name ?? wanted;
  const guessed = (names: string[]) =>
    names.length ? `${names.slice(0, 2).join(', ')}${names.length > 2 ? '…' : ''} (guess)` : 'Automatic';
  const languages = preview?.languages.map(({ code }) => nameIn(choices?.languages, code)) ?? [];
  const encodings = encoding && !read.encoding ? [nameIn(choices?.encodings, encoding)] : [];
  const rows = Array.from(
    { length: Math.max(HEADER_ROWS, header ?? 0) + 1 },
    (_, row) => [String(row), row ? `Row ${row}` : 'No header'] as const,
  );

  return (
    <fieldset class="fields two">
      <legend>File</legend>
      <Select
        label="Language"
        value={language}
        choices={[['auto', guessed(languages)], ...pairs(choices?.languages)]}
        onChange={onLanguage}
      />
      {!BINARY_FORMATS.includes(preview?.findings.inputFormat ?? '') && (
        <Select
          label="Encoding"
          value={read.encoding ?? ''}
          choices={[
            ['', guessed(encodings.map((name) => name.replace(/.*\((.*)\)/, '$1')))],
            ...pairs(choices?.encodings),
          ]}
          onChange={(code) => reread({ encoding: code || undefined })}
        />
      )}
      {sheets.length > 1 && (
        <Select
          label="Sheet"
          value={sheet ?? ''}
          choices={asChoices(sheets)}
          onChange={(sheet) => reread({ sheet, header: undefined })}
        />
      )}
      {separator !== undefined && (
        <Select
          label="Separator"
          value={separator === '\t' ? 'tab' : separator}
          choices={Object.entries(SEPARATORS)}
          onChange={(separator) => reread({ separator })}
        />
      )}
      {header !== undefined && (
        <Select
          label="Column names"
          value={String(header)}
          choices={rows}
          onChange={(row) => reread({ header: Number(row) })}
        />
      )}
      {!!header && (
        <Select
          label="Heading rows"
          value={String(headerRows)}
          choices={asChoices(['1', '2', '3', '4'])}
          onChange={(count) => reread({ headerRows: Number(count) })}
        />
      )}
      {split && (
        <Select
          label="A document is"
          value={split}
          choices={Object.entries(SPLITS)}
          onChange={(split) => reread({ split: split as ReadChoices['split'] })}
        />
      )}
      <label class="check wide">
        <input
          type="checkbox"
          checked={read.passages ?? preview?.roles.id === 'passage_id'}
          onChange={({ currentTarget }) => reread({ passages: currentTarget.checked })}
        />
        Cut long documents into passages
      </label>
      <label class="check wide">
        <input
          type="checkbox"
          checked={!!read.dropDuplicates}
          onChange={({ currentTarget }) => onChange({ ...read, dropDuplicates: currentTarget.checked || undefined })}
        />
        Drop duplicate records
      </label>
    </fieldset>
  );
}
