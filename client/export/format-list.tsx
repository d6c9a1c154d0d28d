import type { ExportChoices } from '../../server/http/api-types.js';

type Formats = ExportChoices['formats'];

interface Props {
  formats: Formats;
  chosen: string;
  onChoose: (name: Formats[number]['name']) => void;
}

export const FormatList = ({ formats, chosen, onChoose }: Props) => (
  <div class="export-formats">
    {[...new Set(formats.map(({ group }) => group))].map((group) => (
      <fieldset key={group}>
        <legend>{group}</legend>
        {formats
          .filter((format) => format.group === group)
          .map(({ name, title, about }) => (
            <label key={name}>
              <input
                type="radio"
                name="format"
                value={name}
                checked={name === chosen}
                onChange={() => onChoose(name)}
              />
              <strong>{title}</strong> <span class="muted small">{about}</span>
            </label>
          ))}
      </fieldset>
    ))}
  </div>
);
