/* Lazy activation records. A record is the caller's tag and then a slot for each variable: the code
   that works out its value, or null and the saved value. A tag is the address of a record. */

typedef union Tag Tag;
typedef Word Code(Tag *);
union Tag {
  Word value;
  Code *name;
  Tag *link;
};

#define SIZE(slots) (1 + 2 * (slots))
#define LINK(record) (record)[0].link
#define NAME(record, slot) (record)[1 + 2 * (slot)].name
#define VALUE(record, slot) (record)[2 + 2 * (slot)].value

static inline Word save(Tag *t, int slot, Word value) {
  NAME(t, slot) = NULL;
  return VALUE(t, slot) = value;
}

static inline Word arg(Tag *t, int slot) { return NAME(t, slot) ? save(t, slot, NAME(t, slot)(t)) : VALUE(t, slot); }

typedef struct {
  int saved;
  Word value;
} Constant;

static inline Word constant(Constant *place, Code *code) {
  if (!place->saved) {
    Tag empty[SIZE(0)] = {{0}};
    place->value = code(empty);
    place->saved = 1;
  }
  return place->value;
}
