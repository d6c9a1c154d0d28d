import { here, type Place } from '../place.js';
import { Link } from './link.js';

interface Props {
  label: string;
  /** The part of the place that it sets. */
  sets: keyof Place;
  choices: Record<string, string>;
  chosen: string;
  look: 'tabs' | 'pills';
}

/** A row of links, of which one is current. */
export const Switch = ({ label, sets, choices, chosen, look }: Props) => (
  <nav class={`${look} sets-${sets}`} aria-label={label}>
    {Object.entries(choices).map(([value, name]) => (
      <Link key={value} to={here({ [sets]: value })} aria-current={value === chosen ? 'true' : undefined}>
        {name}
      </Link>
    ))}
  </nav>
);

/** A value from the URL, if it is one of the choices. */
export const oneOf = <Choices extends object>(choices: Choices, value: string | undefined) =>
  Object.hasOwn(choices, value ?? '') ? (value as keyof Choices & string) : undefined;
