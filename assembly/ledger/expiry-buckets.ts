import { Key } from "../base/key";
import { Pool } from "../base/memory";
import { Book, Details, OpenOrder, Shelf } from "../generated/layout";
import { Aliases, aliases, NAMED_ORDER_BYTES } from "./aliases";

const SHELF_BYTES = offsetof<Shelf>();
/** How many more free places than taken ones a shelf may keep for later orders. */
const SPARE_PLACES: u32 = 16;

export class Shelves {
  @inline static take(shelf: Shelf): OpenOrder {
    let place = shelf.free;
    if (place) shelf.free = changetype<OpenOrder>(place.details);
    else place = extendShelf(shelf);
    place.shelf = shelf;
    shelf.taken++;
    return place;
  }

  @inline static vacate(place: OpenOrder): void {
    const shelf = place.shelf;
    place.shelf = changetype<Shelf>(0);
    place.details = changetype<Details>(shelf.free);
    shelf.free = place;
    shelf.taken--;
  }

  /** Not while the shelf is being walked. */
  @inline static tidy(shelf: Shelf): void {
    if (shelf.size > shelf.taken * 2 + SPARE_PLACES) shrink(shelf);
  }
}

function placeBytes(): usize {
  return aliases ? NAMED_ORDER_BYTES : offsetof<OpenOrder>();
}

export function extendShelf(shelf: Shelf): OpenOrder {
  const place = changetype<OpenOrder>(Pool.take(placeBytes()));
  if (aliases) Key.clear(Aliases.behind(place));
  place.next = shelf.places;
  shelf.places = place;
  shelf.size++;
  return place;
}

/** Gives the free places back for any book to use. */
function shrink(shelf: Shelf): void {
  let link = changetype<usize>(shelf) + offsetof<Shelf>("places");
  for (let place = shelf.places; place; place = load<OpenOrder>(link)) {
    if (place.shelf) link = changetype<usize>(place) + offsetof<OpenOrder>("next");
    else {
      store<OpenOrder>(link, place.next);
      Pool.give(changetype<usize>(place), placeBytes());
    }
  }
  shelf.free = changetype<OpenOrder>(0);
  shelf.size = shelf.taken;
}

/** A book keeps its shelves in the order of their last days. */
export function shelfOf(book: Book, lastDay: u32): Shelf {
  let link = changetype<usize>(book) + offsetof<Book>("earliest");
  let later = load<Shelf>(link);
  for (; later && later.lastDay < lastDay; later = later.later)
    link = changetype<usize>(later) + offsetof<Shelf>("later");
  if (later && later.lastDay === lastDay) return later;
  const shelf = changetype<Shelf>(Pool.take(SHELF_BYTES));
  memory.fill(changetype<usize>(shelf), 0, SHELF_BYTES);
  shelf.lastDay = lastDay;
  shelf.later = later;
  store<Shelf>(link, shelf);
  return shelf;
}

/** It must hold no order. */
export function dropEarliestShelf(book: Book): void {
  const shelf = book.earliest;
  shrink(shelf);
  book.earliest = shelf.later;
  Pool.give(changetype<usize>(shelf), SHELF_BYTES);
}
