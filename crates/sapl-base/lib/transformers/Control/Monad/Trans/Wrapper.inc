-- The comparing, showing and reading instances of a newtype around an @m@ of something. The
-- including module defines these macros:
--
--   WRAPPER      the type, less its last argument
--   CONSTRUCTOR  its constructor, and NAME the same as a string
--   NEEDS(c)     the constraint of class c on the type's other parameter and a comma, or nothing
--   LAYER        defined if the elements are inside a further functor
--   OUTPUT       defined if the elements are paired with output
--   SAME_FOLDS   defined to have an instance of Foldable too, which folds the @m@

#if defined(LAYER)
#define SAME (liftEq same)
#define ORDER (liftCompare order)
#define SHOWERS (liftShowsPrec one many) (liftShowList one many)
#define READERS (liftReadsPrec one many) (liftReadList one many)
#elif defined(OUTPUT)
#define SAME (liftEq2 same (==))
#define ORDER (liftCompare2 order compare)
#define SHOWERS (liftShowsPrec2 one many showsPrec showList) (liftShowList2 one many showsPrec showList)
#define READERS (liftReadsPrec2 one many readsPrec readList) (liftReadList2 one many readsPrec readList)
#else
#define SAME same
#define ORDER order
#define SHOWERS one many
#define READERS one many
#endif

instance (NEEDS(Eq) Eq1 m) => Eq1 (WRAPPER) where
  liftEq same (CONSTRUCTOR a) (CONSTRUCTOR b) = liftEq SAME a b

instance (NEEDS(Ord) Ord1 m) => Ord1 (WRAPPER) where
  liftCompare order (CONSTRUCTOR a) (CONSTRUCTOR b) = liftCompare ORDER a b

instance (NEEDS(Show) Show1 m) => Show1 (WRAPPER) where
  liftShowsPrec one many precedence (CONSTRUCTOR a) = showsUnaryWith (liftShowsPrec SHOWERS) NAME precedence a

instance (NEEDS(Read) Read1 m) => Read1 (WRAPPER) where
  liftReadsPrec one many = readsData (readsUnaryWith (liftReadsPrec READERS) NAME CONSTRUCTOR)

instance (NEEDS(Eq) Eq1 m, Eq a) => Eq (WRAPPER a) where
  (==) = eq1

instance (NEEDS(Ord) Ord1 m, Ord a) => Ord (WRAPPER a) where
  compare = compare1

instance (NEEDS(Show) Show1 m, Show a) => Show (WRAPPER a) where
  showsPrec = showsPrec1

instance (NEEDS(Read) Read1 m, Read a) => Read (WRAPPER a) where
  readsPrec = readsPrec1

#if defined(SAME_FOLDS)
-- Not derived: the other methods are the defaults, whose strictness and ties may differ from those of @m@.
instance Foldable m => Foldable (WRAPPER) where
  foldMap f (CONSTRUCTOR a) = foldMap f a
  foldr f z (CONSTRUCTOR a) = foldr f z a
  foldl f z (CONSTRUCTOR a) = foldl f z a
  foldr1 f (CONSTRUCTOR a) = foldr1 f a
  foldl1 f (CONSTRUCTOR a) = foldl1 f a
  null (CONSTRUCTOR a) = null a
  length (CONSTRUCTOR a) = length a
#endif
