/* Eduction. A tag is a hash-consed list of labels for each order, and a time. The list store and the
   value store are hash tables of one size. When either is half full, values retire, and so do the
   lists that then no value and no demand under way refers to. */

#define TIME 0x80000000u
#define OLDEST 31
#define EACH_ORDER(order) for (int order = 0; order < ORDER; order++)

typedef struct Tag {
  uint32_t time, lists[ORDER + 1];
  struct Tag *outer; /* The tag of the demand that made this one. */
} Tag;
typedef Word Code(Tag *);
typedef struct { Code *code; int known; } Actual;
typedef struct { const Actual *actuals; uint32_t dimensions; } Site;
typedef struct { uint32_t head, tail; } Cell;
typedef struct { Word value; uint32_t identifier, age, time, lists[ORDER + 1]; } Entry;

extern const Site sites[];
static size_t size = 1 << 12, list_count, value_count;
static Cell *cells; /* List 0 is empty. The unused cells are chained from `unused`. */
static uint32_t *lists, unused;
static Entry *entries;

static inline uint64_t mix(uint64_t total, uint32_t word) {
  return ((total << 29 | total >> 35) ^ word) * 0x9e3779b97f4a7c15u;
}

static inline uint32_t *list_position(Cell cell) {
  for (size_t at = mix(mix(0, cell.head), cell.tail) >> 32;; at++) {
    uint32_t *list = &lists[at & (size - 1)];
    if (!*list || (cells[*list].head == cell.head && cells[*list].tail == cell.tail)) return list;
  }
}

static inline Entry *entry(uint32_t identifier, uint32_t time, const uint32_t *key) {
  uint64_t hash = mix(mix(0, identifier), time);
  EACH_ORDER(order) hash = mix(hash, key[order]);
  for (size_t at = hash >> 32;; at++) {
    Entry *e = &entries[at & (size - 1)];
    int same = e->identifier == identifier && e->time == time;
    EACH_ORDER(order) same &= e->lists[order] == key[order];
    if (same || !e->identifier) return e;
  }
}

/* Makes empty tables, and enters the marked ones of the first `known` cells. */
static void rebuild(const char *marked, size_t known) {
  free(lists);
  free(entries);
  lists = allocate(size, sizeof *lists);
  entries = allocate(size, sizeof *entries);
  if (!(cells = realloc(cells, size * sizeof *cells))) fail("out of memory");
  cells[0] = (Cell){0, 0};
  list_count = value_count = unused = 0;
  for (uint32_t list = (uint32_t)(size / 2 + ORDER); list > 0; list--) {
    if (list < known && marked[list]) *list_position(cells[list]) = list, list_count++;
    else cells[list].tail = unused, unused = list;
  }
}

static void open_stores(void) { rebuild(NULL, 0); }

static size_t mark(const uint32_t *key, char *marked) {
  size_t count = 0;
  EACH_ORDER(order) for (uint32_t list = key[order]; !marked[list]; list = cells[list].tail) marked[list] = 1, count++;
  return count;
}

static int under_way(const Entry *e, const char *marked) {
  EACH_ORDER(order) if (!marked[e->lists[order]]) return 0;
  return 1;
}

/* The stores grow until a quarter of them holds everything. */
static int has_room(size_t needed) {
  while (needed > size / 4 && 2 * size * (sizeof(Entry) * 3 / 2 + 12) <= MEGABYTES(MAX_HEAP) && size < 1u << 31) size *= 2;
  return needed <= size / 4;
}

static int younger(const void *a, const void *b) { return (int)((const Entry *)a)->age - (int)((const Entry *)b)->age; }

__attribute__((noinline)) static void sweep(const Tag *active) {
  size_t known = size, live = 0, depth = 0, candidates = 0, kept = 0;
  char *marked = allocate(known, 1);
  Entry *old = allocate(value_count, sizeof *old);
  marked[0] = 1;
  for (; active; active = active->outer, depth++) live += mark(active->lists, marked);
  /* Without streams, the values of a call that has returned can never be demanded again. */
  for (Entry *e = entries; e < entries + known; e++)
    if (e->identifier && (STREAMS || under_way(e, marked))) old[candidates++] = *e;
  has_room(live > depth / 4 ? live : depth / 4);
  if (!has_room(candidates) || STREAMS) qsort(old, candidates, sizeof *old, younger);
  for (Entry *e = old; e < old + candidates && has_room(kept + 1); e++)
    if (under_way(e, marked) || has_room(live + ORDER + 1)) live += mark(e->lists, marked), old[kept++] = *e;
  if (!has_room(live) && live > size * 7 / 16) exhausted();
  rebuild(marked, known);
  for (Entry *e = old; e < old + kept; e++, value_count++) {
    e->age += e->age < OLDEST;
    *entry(e->identifier, e->time, e->lists) = *e;
  }
  free(marked);
  free(old);
}

static inline void reserve(const Tag *active) {
  if (list_count >= size / 2 || value_count >= size / 2) sweep(active);
}

static inline Tag call(uint32_t site, Tag *t) {
  reserve(t);
  Tag next = *t;
  next.outer = t;
  EACH_ORDER(order) if (sites[site].dimensions >> order & 1) {
    Cell cell = {site, t->lists[order]};
    uint32_t *list = list_position(cell);
    if (!*list) *list = unused, unused = cells[unused].tail, cells[*list] = cell, list_count++;
    next.lists[order] = *list;
  }
  return next;
}

/* The value of an identifier that varies only with some dimensions. If it is not stored, it is that
   of some code, under the tag without the labels that `leaves` selects. */
static Word demand(uint32_t identifier, uint32_t dimensions, Code *code, uint32_t leaves, Tag *t) {
  uint32_t key[ORDER + 1] = {0}, time = dimensions & TIME ? t->time : 0;
  EACH_ORDER(order) key[order] = dimensions >> order & 1 ? t->lists[order] : 0;
  Entry *e = entry(identifier, time, key);
  if (e->identifier) return e->age = 0, e->value;
  Tag inner = {time, {0}, t};
  EACH_ORDER(order) inner.lists[order] = leaves >> order & 1 ? cells[key[order]].tail : key[order];
  Word value = code(&inner);
  reserve(t);
  e = entry(identifier, time, key);
  *e = (Entry){value, identifier, 0, time, {0}};
  EACH_ORDER(order) e->lists[order] = key[order];
  value_count++;
  return value;
}

static inline Word defined(uint32_t identifier, uint32_t dimensions, Code *code, Tag *t) {
  return demand(identifier, dimensions, code, 0, t);
}

static inline Word formal(uint32_t identifier, uint32_t dimensions, int order, int slot, Tag *t) {
  const Site *site = &sites[cells[t->lists[order]].head];
  const Actual *actual = &site->actuals[slot];
  return actual->known ? actual->code(t) : demand(identifier, dimensions, actual->code, site->dimensions, t);
}

static inline uint32_t checked_time(int64_t time) {
  if (time < 0 || time > UINT32_MAX) fail("a time must be from 0 to 4294967295");
  return (uint32_t)time;
}

static inline int64_t given_time(Word integer) { return integer & 1 ? -1 : (int64_t)integer >> 1; }
