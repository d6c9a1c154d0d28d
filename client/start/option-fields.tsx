import { useId } from 'preact/hooks';
import type { Choices } from '../../server/http/api-types.js';
import { asChoices, Select } from '../parts/select.js';

export type MethodChoice = Choices['methods'][number];
type Spec = MethodChoice['options'][string];
type Value = Spec['default'];
export type OptionValues = Record<string, Value>;

/** What a corpus may lack. Any other need is met without the user. */
const NEEDS: Record<string, string> = {
  labels: 'It learns from known classes, so the corpus must have some.',
  order: 'It uses the order of the documents.',
  views: 'It treats each text column apart, if there are several.',
};

export const aboutMethod = ({ summary, needs }: MethodChoice): string =>
  [summary, ...needs.flatMap((need) => NEEDS[need] ?? [])].join(' ');

/** Its name, and the first clause of its summary, which says what it is. */
export const methodTitle = ({ name, summary }: MethodChoice): string => `${name}: ${summary.split(/[;.](?: |$)/)[0]}`;

export function methodGroups({ methods, compared }: Choices) {
  const groupOf = ({ name, needs }: MethodChoice) =>
    compared.includes(name) ? 'The usual ones' : needs.includes('labels') ? 'With known classes' : 'For research';
  return [...new Set(methods.map(groupOf))].map(
    (label) => [label, methods.filter((method) => groupOf(method) === label)] as const,
  );
}

interface Props {
  method: MethodChoice;
  /** An option that is absent has its default. */
  values: OptionValues;
  onChange: (change: OptionValues) => void;
}

/** A method's options as a form, folded away. */
export function OptionFields({ method, values, onChange }: Props) {
  const specs = Object.entries(method.options);
  if (specs.length === 0) return null;
  const changed = specs.filter(([name, spec]) => (values[name] ?? spec.default) !== spec.default);
  return (
    // A browser cannot point at a bad value that is folded away.
    <details class="options" onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}>
      <summary>
        Options{changed.length > 0 && `: ${changed.map(([name]) => `${name}=${values[name]}`).join(', ')}`}
      </summary>
      <div class="fields" role="group" aria-label={`Options of ${method.name}`}>
        {specs.map(([name, spec]) => (
          <Option
            key={name}
            name={name}
            spec={spec}
            value={values[name] ?? spec.default}
            onChange={(value) => onChange({ [name]: value })}
          />
        ))}
        <p class="wide">{method.citation}</p>
      </div>
    </details>
  );
}

function Option({
  name,
  spec: { type, description, choices, min, max },
  value,
  onChange,
}: {
  name: string;
  spec: Spec;
  value: Value;
  onChange: (value: Value) => void;
}) {
  const about = useId();
  return (
    <div>
      {type === 'choice' ? (
        <Select label={name} value={String(value)} choices={asChoices([...choices!])} onChange={onChange} />
      ) : type === 'boolean' ? (
        <label class="check">
          <input
            type="checkbox"
            aria-describedby={about}
            checked={value === true}
            onChange={({ currentTarget }) => onChange(currentTarget.checked)}
          />
          {name}
        </label>
      ) : (
        <label class="field">
          <span>{name}</span>
          {type === 'string' ? (
            <input
              aria-describedby={about}
              value={String(value)}
              onInput={({ currentTarget }) => onChange(currentTarget.value)}
            />
          ) : (
            <input
              type="number"
              required
              aria-describedby={about}
              min={min}
              max={max}
              step={type === 'integer' ? 1 : 'any'}
              defaultValue={String(value)}
              onChange={({ currentTarget }) => currentTarget.value && onChange(currentTarget.valueAsNumber)}
            />
          )}
        </label>
      )}
      <p id={about}>{description}</p>
    </div>
  );
}
