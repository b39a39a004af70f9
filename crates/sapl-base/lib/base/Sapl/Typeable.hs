{-# LANGUAGE PolyKinds #-}

-- | Types as values. The compiler supplies every instance of 'Typeable', and makes a constant of each
-- that is for a type without variables.
module Sapl.Typeable where

import Sapl.Base (unsafeCoerce)
import Sapl.Primitive (charToInt, shiftRightUnsigned, xorInt)

-- | A type constructor.
data TyCon = TyCon
  { -- | Its unqualified name.
    tyConName :: String
  , -- | The module that declares it.
    tyConModule :: String
  }
  deriving (Eq, Ord)

-- | A type: two hashes of it, its constructor, and its arguments from last to first. As in GHC, types
-- are compared by their 128 bits of hash alone.
data TypeRep = TypeRep !Int !Int TyCon [TypeRep]

instance Eq TypeRep where
  {-# INLINE (==) #-}
  TypeRep a b _ _ == TypeRep c d _ _ = a == c && b == d

instance Ord TypeRep where
  compare (TypeRep a b _ _) (TypeRep c d _ _) = if a == c then compare b d else compare a c

-- | Hashes two numbers, with the last step of SplitMix64 (Steele, Lea and Flood; Stafford's constants).
mixed :: Int -> Int -> Int
{-# NOINLINE mixed #-}
mixed first second = folded 31 (folded 27 (folded 30 (3 * first + second) * (-0x40a7b892e31b1a47)) * (-0x6b2fb644ecceee15))
  where
    folded by n = n `xorInt` shiftRightUnsigned n by

-- | The representation of the type @a@.
newtype Tagged a = Tagged TypeRep

-- | Types that have a representation, which is all those without variables.
class Typeable a where
  typeRepresentation :: Tagged a

-- | The representation of a constructor, from its module and name.
typeConstructor :: String -> String -> TypeRep
{-# NOINLINE typeConstructor #-}
typeConstructor home name = hashing 0x243f6a8885a308d3 0x13198a2e03707344 (home ++ ' ' : name)
  where
    hashing :: Int -> Int -> String -> TypeRep
    hashing !a !b (c : rest) = hashing (mixed a (charToInt c)) (mixed b (charToInt c)) rest
    hashing a b [] = TypeRep a b (TyCon name home) []

-- | The representation of one type applied to another.
typeApplication :: TypeRep -> TypeRep -> TypeRep
{-# NOINLINE typeApplication #-}
typeApplication (TypeRep a b constructor arguments) argument@(TypeRep c d _ _) =
  TypeRep (mixed a c) (mixed b d) constructor (argument : arguments)

-- | A type's constructor and arguments.
splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep _ _ constructor arguments) = (constructor, reverse arguments)

-- | The type that a proxy stands for.
typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = case typeRepresentation :: Tagged a of Tagged representation -> representation

-- | The type of a value, which is not evaluated.
typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep (Nothing :: Maybe a)

-- | The value, if its type is the one asked for.
cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = if typeOf x == typeRep (Nothing :: Maybe b) then Just (unsafeCoerce x) else Nothing

instance Show TyCon where
  showsPrec _ constructor = showString (tyConName constructor)

instance Show TypeRep where
  showsPrec precedence representation = case (name, arguments) of
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    ('(' : ',' : _, first : others)
      | length name == length arguments + 1 -> showParen True (showsPrec 10 first . each ',' others)
    (_, []) -> constructor
    _ -> showParen (precedence > 9) (constructor . each ' ' arguments)
    where
      (TyCon name _, arguments) = splitTyConApp representation
      constructor = showParen (all (`elem` "!#$%&*+./<=>?@\\^|-~:") (take 1 name)) (showString name)
      each :: Char -> [TypeRep] -> ShowS
      each separator types rest = foldr (\next -> showChar separator . showsPrec 10 next) rest types
