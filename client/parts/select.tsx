interface Props {
  label: string;
  value: string;
  /** Each value and what it is shown as. */
  choices: (readonly [string, string])[];
  onChange: (value: string) => void;
}

export const Select = ({ label, value, choices, onChange }: Props) => (
  <label class="field">
    <span>{label}</span>
    <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {choices.map(([value, name]) => (
        <option key={value} value={value}>
          {name}
        </option>
      ))}
    </select>
  </label>
);

export const asChoices = (values: string[]) => values.map((value) => [value, value] as const);
