-- | Values that carry their type.
module Data.Dynamic (Dynamic, toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable) where

import Data.Maybe (fromMaybe)
import Data.Typeable
import Sapl.Base (unsafeCoerce)
import Sapl.Exception (Exception)

-- | A value of any type.
data Dynamic = forall a. Dynamic !TypeRep a

instance Show Dynamic where
  show value = "<<" ++ shows (dynTypeRep value) ">>"

instance Exception Dynamic

-- | Hides a value's type.
toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) x

-- | The value, if it has the type asked for.
fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic actual x) = if actual == typeRep (Proxy :: Proxy a) then Just (unsafeCoerce x) else Nothing

-- | The value if it has the default's type, or else the default.
fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn value other = fromMaybe other (fromDynamic value)

-- | The hidden type.
dynTypeRep :: Dynamic -> TypeRep
dynTypeRep (Dynamic actual _) = actual

-- | Applies a function to an argument, if their types fit.
dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) =
  fmap (\result -> Dynamic result (unsafeCoerce f x :: ())) (funResultTy function argument)

-- | 'dynApply', for which it is an error if they do not fit.
dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = fromMaybe (error message) (dynApply f x)
  where
    message = "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x
