-- | Types as values, and conversions that are checked at run time.
module Data.Typeable
  ( Typeable, typeOf, typeRep, (:~:) (..), cast, eqT, gcast, gcast1, gcast2, Proxy (..)
  , TypeRep, rnfTypeRep, showsTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , TyCon, tyConModule, tyConName, rnfTyCon
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  ) where

import Data.Kind (Type)
import Data.Proxy
import Data.Type.Equality
import Sapl.Base (unsafeCoerce)
import Sapl.Typeable

castIfSame :: TypeRep -> TypeRep -> a -> Maybe b
castIfSame from to x = if from == to then Just (unsafeCoerce x) else Nothing

-- | A proof that two types are the same, if they are.
eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = gcast (Refl :: a :~: a)

-- | 'cast' under a type constructor.
gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast = castIfSame (typeRep (Proxy :: Proxy a)) (typeRep (Proxy :: Proxy b))

-- | 'gcast' for a constructor of one argument.
gcast1 :: forall c t t' a. (Typeable t, Typeable t') => c (t a) -> Maybe (c (t' a))
gcast1 = castIfSame (typeRep (Proxy :: Proxy t)) (typeRep (Proxy :: Proxy t'))

-- | 'gcast' for a constructor of two arguments.
gcast2 :: forall c t t' a b. (Typeable t, Typeable t') => c (t a b) -> Maybe (c (t' a b))
gcast2 = castIfSame (typeRep (Proxy :: Proxy t)) (typeRep (Proxy :: Proxy t'))

-- | 'shows' at 'TypeRep'.
showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

-- | The type of the functions from one type to another.
mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy from to = typeRep (Proxy :: Proxy (->)) `typeApplication` from `typeApplication` to

-- | The result of applying a function of the first type to a value of the second, if that is possible.
funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function@(TypeRep _ _ _ [to, _]) argument | function == mkFunTy argument to = Just to
funResultTy _ _ = Nothing

-- | A type's constructor.
typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

-- | A type's arguments.
typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

-- | Evaluates a representation completely.
rnfTypeRep :: TypeRep -> ()
rnfTypeRep representation = representation `seq` ()

-- | Evaluates a constructor completely.
rnfTyCon :: TyCon -> ()
rnfTyCon constructor = (constructor == constructor) `seq` ()

-- | A value's type without its last argument.
typeOf1 :: forall t (a :: Type). Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

-- | A value's type without its last two arguments.
typeOf2 :: forall t (a :: Type) (b :: Type). Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

-- | A value's type without its last three arguments.
typeOf3 :: forall t a b c. Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

-- | A value's type without its last four arguments.
typeOf4 :: forall t a b c d. Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy :: Proxy t)

-- | A value's type without its last five arguments.
typeOf5 :: forall t a b c d e. Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy :: Proxy t)

-- | A value's type without its last six arguments.
typeOf6 :: forall t a b c d e f. Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy :: Proxy t)

-- | A value's type without its last seven arguments.
typeOf7 :: forall t a b c d e f g. Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy :: Proxy t)
