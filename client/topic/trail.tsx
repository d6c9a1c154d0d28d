import { Link } from '../parts/link.js';
import type { Place } from '../place.js';
import type { Item } from '../tree/model.js';

/** The way down from the root, as links. */
export const Trail = ({ label, items, to }: { label: string; items: Item[]; to: (item: Item) => Place }) =>
  items.length > 0 ? (
    <nav class="trail" aria-label={label}>
      {items.map((item) => (
        <Link key={item.id} to={to(item)}>
          {item.label}
        </Link>
      ))}
    </nav>
  ) : null;
