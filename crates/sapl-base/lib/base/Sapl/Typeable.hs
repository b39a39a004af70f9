{-# LANGUAGE PolyKinds #-}

-- | Types as values. The compiler supplies every instance of 'Typeable'.
module Sapl.Typeable where

import Sapl.Base (unsafeCoerce)

-- | A type constructor.
data TyCon = TyCon
  { -- | Its unqualified name.
    tyConName :: String
  , -- | The module that declares it.
    tyConModule :: String
  }
  deriving (Eq, Ord)

-- | A type: a constructor and its arguments.
data TypeRep = TypeRep TyCon [TypeRep]
  deriving (Eq, Ord)

-- | The representation of the type @a@.
newtype Tagged a = Tagged TypeRep

-- | Types that have a representation, which is all those without variables.
class Typeable a where
  typeRepresentation :: Tagged a

-- | The representation of a constructor, from its module and name.
typeConstructor :: String -> String -> TypeRep
typeConstructor home name = TypeRep (TyCon name home) []

-- | The representation of one type applied to another.
typeApplication :: TypeRep -> TypeRep -> TypeRep
typeApplication (TypeRep constructor arguments) argument = TypeRep constructor (arguments ++ [argument])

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
  showsPrec precedence (TypeRep (TyCon name _) arguments) = case (name, arguments) of
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    ('(' : ',' : _, first : others)
      | length name == length arguments + 1 -> showParen True (showsPrec 10 first . each ',' others)
    (_, []) -> constructor
    _ -> showParen (precedence > 9) (constructor . each ' ' arguments)
    where
      constructor = showParen (all (`elem` "!#$%&*+./<=>?@\\^|-~:") (take 1 name)) (showString name)
      each :: Char -> [TypeRep] -> ShowS
      each separator types rest = foldr (\next -> showChar separator . showsPrec 10 next) rest types
