{-# LANGUAGE DeriveTraversable, FlexibleContexts, ScopedTypeVariables, UndecidableInstances #-}

-- | Seeded values of any type that are partly undefined, and a way to print a value as far as it is
-- defined. @crates/sapl/tests/laziness@ writes the calls, and the instances for types whose
-- constructors are exported.
--
-- A generated function looks at a random part of its arguments before each constructor of its result,
-- as in Foner, Zhang and Lampropoulos, "Keep Your Laziness in Check".
module Partial
  ( Value (..), Shape (..), Seed, part, roll, node, Check, check, explain, run
  , Term, Derived (..), ByFoldr (..), ByFoldMap (..), ByTraverse (..), ByBind (..)
  , ByAppend (..), ByNumber (..), ByFirst (..), ByBifoldr (..), Phantom (..), Nested (..)
  ) where

import Control.Applicative
import Control.Arrow
import qualified Control.Category as Category
import Control.Concurrent.MVar
import Control.Exception
import Control.Monad
import Control.Monad.ST (ST)
import qualified Control.Monad.ST.Lazy as Lazy
import Control.Monad.ST.Unsafe
import qualified Control.Monad.Trans.RWS.CPS as RWS
import qualified Control.Monad.Trans.Writer.CPS as Writer
import Data.Array.IO (IOArray, freeze, thaw)
import Data.Array.Unboxed
import Data.Bifoldable
import Data.Bits
import Data.Foldable
import Data.IORef
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import qualified Data.Map.Merge.Lazy as Merge
import Data.Ratio
import Data.STRef
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Traversable
import Data.Tree (Tree (Node))
import Data.Void
import Data.Word
import Numeric.Natural
import System.IO
import System.IO.Unsafe
import Text.ParserCombinators.ReadP (ReadP, readP_to_S)
import qualified Text.ParserCombinators.ReadP as ReadP
import Text.ParserCombinators.ReadPrec (ReadPrec, readP_to_Prec, readPrec_to_P)
import Unsafe.Coerce

-- | A value without its type. It is undefined wherever the value is.
data Shape
  = Shape String [Shape]
  | -- | A function, as one argument and its result there.
    Given Shape Shape

-- | Types whose values can be made up and looked at.
class Value a where
  make :: Seed -> a
  view :: Seed -> a -> Shape

-- * Seeds

data Seed = Seed
  { noise :: !Int
  , -- | Of every 32 constructors, how many are undefined.
    flaws :: !Int
  , -- | The arguments of the functions whose result is being made.
    arguments :: [Shape]
  , -- | The parts of them that could be looked at next.
    unread :: [Shape]
  }

-- | An independent seed for each number.
part :: Int -> Seed -> Seed
part n seed = seed {noise = scramble (scramble (noise seed + n + 1))}
  where
    scramble x = (x `xor` (x `unsafeShiftR` 29)) * 0x2545F4914F6CDD1D

-- | A number from zero up to, but not including, the limit.
roll :: Int -> Seed -> Int
roll limit seed = (noise seed `unsafeShiftR` 24) `mod` limit

-- | Makes one constructor, or fails to.
node :: (Seed -> a) -> Seed -> a
node construct before
  | roll 32 seed < flaws seed = errorWithoutStackTrace "a flaw"
  | otherwise = construct (part 100 seed)
  where
    seed = inspect before

-- | Evaluates some of the unread parts, and stirs in what they hold.
inspect :: Seed -> Seed
inspect seed
  | null (unread seed) || roll 5 seed < 2 = part 101 seed
  | otherwise = case splitAt (roll (length (unread seed)) (part 102 seed)) (unread seed) of
      (front, chosen : back) -> open chosen (front ++ back)
  where
    open (Given _ result) others = open result others
    open (Shape label parts) others =
      inspect (part (foldl' (\n c -> 31 * n + fromEnum c) 0 label) seed {unread = parts ++ others})

-- | A value with no flaw, which looks at no argument.
whole :: Value a => Seed -> a
whole seed = make seed {flaws = 0, arguments = [], unread = []}

-- | A list of at most so many elements, whose spine is defined.
several :: Int -> (Seed -> a) -> Seed -> [a]
several most element seed = [element (part n seed) | n <- [1 .. roll (most + 1) seed]]

-- * Printing

-- | How long a list can be and still be printed. An element counts as five cells.
reach :: Int
reach = 28

-- | Puts a shape before a reversed text, with @_@ for what is undefined.
render :: Bool -> Int -> Shape -> String -> IO String
render verbose left shape done
  | left <= 0 = return ('~' : done)
  | otherwise = try (evaluate shape) >>= either undefinedPart definedPart
  where
    undefinedPart problem = case fromException problem of
      Just (SomeAsyncException _) -> throwIO problem
      Nothing -> return ('_' : done)
    definedPart (Given argument result)
      | verbose = render verbose left argument ('\\' : done) >>= render verbose left result . (" >- " ++)
      | otherwise = render verbose left result done
    definedPart (Shape label []) = return (reverse label ++ done)
    definedPart (Shape label parts) = fields parts (reverse label ++ '(' : done)
    fields [final] text = fmap (')' :) (render verbose (left - 1) final (' ' : text))
    fields (next : rest) text = render verbose (left - 5) next (' ' : text) >>= fields rest

-- | The lines that one call prints.
type Check = [IO String]

-- | The result of a function, on the arguments of each seed.
check :: Value a => [Int] -> a -> Check
check = sample False

-- | 'check' that also shows the arguments.
explain :: Value a => [Int] -> a -> Check
explain = sample True

sample :: Value a => Bool -> [Int] -> a -> Check
{-# NOINLINE sample #-}
sample verbose numbers x = [reverse <$> render verbose reach (view (seed n) x) "" | n <- numbers]
  where
    seed n = part n (Seed 0 ([0, 2, 4, 6, 10] !! (n `mod` 5)) [] [])

-- | Prints each line, which is computed under the given guard.
run :: (IO String -> IO String) -> [Check] -> IO ()
run guarded checks = hSetBuffering stdout LineBuffering >> mapM_ (guarded >=> putStrLn) (concat checks)

-- * Functions and actions

instance (Value a, Value b) => Value (a -> b) where
  make seed x = make seed {arguments = arguments seed ++ [shape], unread = shape : unread seed}
    where
      shape = view (part 103 seed {arguments = [], unread = []}) x
  view seed f = Given (view (part 1 seed) x) (view (part 2 seed) (f x))
    where
      x = make (part 0 seed)

instance Value a => Value (IO a) where
  make = node (return . make)
  view seed action = unsafePerformIO (fmap (\x -> Shape "IO" [view seed x]) action)

instance Value a => Value (ST s a) where
  make = unsafeIOToST . make
  view seed = view seed . unsafeSTToIO

instance Value a => Value (Lazy.ST s a) where
  make = Lazy.strictToLazyST . make
  view seed action =
    Shape "ST" [view seed (Lazy.runST (unsafeCoerce action) :: a), view seed (Lazy.lazyToStrictST action)]

instance Value a => Value (IORef a) where
  make = node (unsafePerformIO . newIORef . make)
  view seed = view seed . readIORef

instance Value a => Value (MVar a) where
  make = node (unsafePerformIO . newMVar . make)
  view seed = view seed . fmap toList . tryReadMVar

instance Value a => Value (STRef s a) where
  make = node (unsafePerformIO . unsafeSTToIO . newSTRef . make)
  view seed = view seed . readSTRef

instance Value a => Value (ReadP a) where
  make = node $ \seed -> case roll 5 seed of
    0 -> ReadP.pfail
    1 -> make (part 0 seed) ReadP.+++ make (part 1 seed)
    _ -> fmap (make (part 0 seed)) ReadP.get
  view seed = view seed . readP_to_S

instance Value a => Value (ReadPrec a) where
  make = readP_to_Prec . make
  view seed = view seed . readPrec_to_P

instance (Functor m, Monoid w, Value (m (a, w))) => Value (Writer.WriterT w m a) where
  make = Writer.writerT . make
  view seed = view seed . Writer.runWriterT

instance (Functor m, Monoid w, Value r, Value s, Value (m (a, s, w))) => Value (RWS.RWST r w s m a) where
  make = RWS.rwsT . make
  view seed = view seed . RWS.runRWST

instance (Applicative f, Value k, Value x, Value y, Value (f (Maybe z)))
    => Value (Merge.WhenMatched f k x y z) where
  make = Merge.zipWithMaybeAMatched . make
  view seed = view seed . Merge.runWhenMatched

instance (Applicative f, Value k, Value x, Value (f (Maybe y))) => Value (Merge.WhenMissing f k x y) where
  make = Merge.traverseMaybeMissing . make
  view seed = view seed . Merge.runWhenMissing

-- * Atoms

-- | What a type variable stands for: a key, which alone is compared; a letter, which tells equal terms
-- apart; and the arguments of the function that gave it.
data Term = Term !Int !Char [Shape]

instance Eq Term where
  Term x _ _ == Term y _ _ = x == y

instance Ord Term where
  compare (Term x _ _) (Term y _ _) = compare x y

instance Show Term where
  show (Term key letter _) = letter : show key

instance Value Term where
  make = node (\seed -> Term (roll 5 seed) (toEnum (97 + roll 26 (part 0 seed))) (arguments seed))
  view _ term@(Term _ _ origin) = Shape (show term) origin

oneOf :: [a] -> Seed -> a
oneOf choices = node (\seed -> choices !! roll (length choices) seed)

atom :: Show a => Seed -> a -> Shape
atom _ x = let text = show x in length text `seq` Shape text []

small :: Num a => Seed -> a
small = fromIntegral . oneOf [-1, 0, 0, 1, 1, 2, 2, 3, 4, 7 :: Int]

unsigned :: Num a => Seed -> a
unsigned seed = fromIntegral (abs (small seed :: Int))

fraction :: Fractional a => Seed -> a
fraction seed = small seed / 2

instance Value Void where { make _ = errorWithoutStackTrace "a flaw"; view = atom }
instance Value IOException where { make = userError . whole; view seed = view seed . show }
instance Value SomeException where { make = oneOf [toException Overflow]; view seed = view seed . show }
instance Value () where { make = oneOf [()]; view = atom }
instance Value Char where { make = oneOf "aab1 \n"; view = atom }
instance Value Int where { make = small; view = atom }
instance Value Int8 where { make = small; view = atom }
instance Value Int16 where { make = small; view = atom }
instance Value Int32 where { make = small; view = atom }
instance Value Int64 where { make = small; view = atom }
instance Value Integer where { make = small; view = atom }
instance Value Word where { make = unsigned; view = atom }
instance Value Word8 where { make = unsigned; view = atom }
instance Value Word16 where { make = unsigned; view = atom }
instance Value Word32 where { make = unsigned; view = atom }
instance Value Word64 where { make = unsigned; view = atom }
instance Value Natural where { make = unsigned; view = atom }
instance Value Float where { make = fraction; view = atom }
instance Value Double where { make = fraction; view = atom }
instance (Integral a, Show a) => Value (Ratio a) where { make = fraction; view = atom }

-- * Collections

instance (Value a, Value b) => Value (a, b) where
  make = node (\seed -> (make (part 0 seed), make (part 1 seed)))
  view seed (x, y) = Shape "," [view (part 0 seed) x, view (part 1 seed) y]

-- An endless list fails just past 'reach', so that a function that wants all of it fails and does not hang.
instance Value a => Value [a] where
  make start = cells (if flaws start > 0 && roll 12 (part 104 start) == 0 then Just (reach + 2) else Nothing) start
    where
      cells Nothing seed = node (\next -> if roll 10 next < 3 then [] else cell Nothing next) seed
      cells (Just 0) _ = errorWithoutStackTrace "endless"
      cells (Just left) seed = cell (Just (left - 1)) seed
      cell left seed = make (part 0 seed) : cells left (part 1 seed)
  view _ [] = Shape "[]" []
  view seed (x : xs) = Shape ":" [view (part 0 seed) x, view (part 1 seed) xs]

instance Value a => Value (Tree a) where
  make = grow (2 :: Int)
    where
      grow depth = node (\seed -> Node (make (part 0 seed)) (node (several depth (grow (depth - 1))) (part 1 seed)))
  view seed (Node x children) = Shape "Node" [view (part 0 seed) x, view (part 1 seed) children]

contents :: Value a => (c -> a) -> Seed -> c -> Shape
contents list seed collection = collection `seq` view seed (list collection)

entry :: (Value k, Value a) => Seed -> (k, a)
entry seed = (whole (part 0 seed), make (part 1 seed))

entries :: (Value k, Value a) => (c -> [(k, a)]) -> Seed -> c -> Shape
entries list seed = foldr (\(k, x) rest -> Shape "=" [view seed k, view seed x, rest]) (Shape "{}" []) . list

instance (Ord k, Value k, Value a) => Value (Map.Map k a) where
  make = node (Map.fromList . several 6 entry)
  view = entries Map.toList

instance Value a => Value (IntMap.IntMap a) where
  make = node (IntMap.fromList . several 6 entry)
  view = entries IntMap.toList

instance (Ord a, Value a) => Value (Set.Set a) where
  make = node (Set.fromList . several 6 whole)
  view = contents Set.toList

instance Value IntSet.IntSet where
  make = node (IntSet.fromList . several 6 whole)
  view = contents IntSet.toList

instance Value a => Value (Seq.Seq a) where
  make = node (Seq.fromList . several 6 make)
  view = contents toList

someArray :: (IArray array a, Ix i, Value i, Value a) => (Seed -> a) -> Seed -> array i a
someArray element = node $ \seed ->
  let (x, y) = (whole (part 0 seed), whole (part 1 seed))
   in listArray (if roll 8 seed == 0 then (x, y) else (min x y, max x y)) [element (part n seed) | n <- [2 ..]]

instance (Ix i, Value i, Value a) => Value (Array i a) where
  make = someArray make
  view = entries assocs

instance (IArray UArray a, Ix i, Value i, Value a) => Value (UArray i a) where
  make = someArray whole
  view = entries assocs

instance (Ix i, Value i, Value a) => Value (IOArray i a) where
  make seed = unsafePerformIO (thaw (make seed :: Array i a))
  view seed mutable = view seed (freeze mutable :: IO (Array i a))

-- * Types that leave their methods to deriving, or to the classes' defaults

data Derived a = Tip | Fork (Derived a) a (Derived a)
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

instance Value a => Value (Derived a) where
  make = grow (3 :: Int)
    where
      grow depth = node $ \seed ->
        if roll (depth + 1) seed == 0
          then Tip
          else Fork (grow (depth - 1) (part 0 seed)) (make (part 1 seed)) (grow (depth - 1) (part 2 seed))
  view _ Tip = Shape "Tip" []
  view seed (Fork left x right) = Shape "Fork" [view seed left, view seed x, view seed right]

data Phantom a = Phantom Int | Ghost
  deriving (Functor, Foldable, Traversable)

data Nested a = Paired (Int, a) [a] | Lists [[a]] (Maybe a) | Keyed [(Int, a)] [(Int, Maybe a)]
  deriving (Functor, Foldable, Traversable)

newtype ByFoldr a = ByFoldr [a]

instance Foldable ByFoldr where
  foldr f z (ByFoldr list) = foldr f z list

newtype ByFoldMap a = ByFoldMap (Derived a)

instance Foldable ByFoldMap where
  foldMap f (ByFoldMap tree) = foldMap f tree

newtype ByTraverse a = ByTraverse (Derived a)

instance Functor ByTraverse where
  fmap = fmapDefault

instance Foldable ByTraverse where
  foldMap = foldMapDefault

instance Traversable ByTraverse where
  traverse f (ByTraverse tree) = ByTraverse <$> traverse f tree

newtype ByBind a = ByBind (Term -> [(a, Term)])

instance Functor ByBind where
  fmap = liftM

instance Applicative ByBind where
  pure x = ByBind (\state -> [(x, state)])
  (<*>) = ap

instance Monad ByBind where
  ByBind first >>= next = ByBind (first >=> \(x, state) -> case next x of ByBind second -> second state)

instance Alternative ByBind where
  empty = ByBind (const [])
  ByBind left <|> ByBind right = ByBind (left <> right)

newtype ByAppend = ByAppend [Term]

instance Semigroup ByAppend where
  ByAppend front <> ByAppend back = ByAppend (front ++ back)

instance Monoid ByAppend where
  mempty = ByAppend []

newtype ByNumber = ByNumber Int

instance Eq ByNumber where
  ByNumber x /= ByNumber y = x /= y

instance Ord ByNumber where
  ByNumber x <= ByNumber y = x <= y

instance Enum ByNumber where
  toEnum = ByNumber
  fromEnum (ByNumber n) = n

instance Ix ByNumber where
  range (low, high) = [low .. high]
  index (low, _) n = fromEnum n - fromEnum low
  inRange (low, high) n = low <= n && n <= high

newtype ByFirst a b = ByFirst (a -> b)

instance Category.Category ByFirst where
  id = ByFirst id
  ByFirst f . ByFirst g = ByFirst (f . g)

instance Arrow ByFirst where
  arr = ByFirst
  first (ByFirst f) = ByFirst (\(x, other) -> (f x, other))

instance ArrowChoice ByFirst where
  left (ByFirst f) = ByFirst (either (Left . f) Right)

newtype ByBifoldr a b = ByBifoldr [Either a b]

instance Bifoldable ByBifoldr where
  bifoldr f g z (ByBifoldr list) = foldr (either f g) z list
