// Truth values.
implementation module StdBool

import StdOverloaded

instance == Bool where
    (==) a b = if a b (not b)

instance toBool Bool where
    toBool a = a

instance fromBool Bool where
    fromBool a = a

instance fromBool String where
    fromBool a = if a "True" "False"

// The other truth value.
not :: !Bool -> Bool
not a :== if a False True

// Whether either holds. The second is looked at only if the first does not.
(||) infixr 2 :: !Bool Bool -> Bool
(||) a b :== if a True b

// Whether both hold. The second is looked at only if the first does.
(&&) infixr 3 :: !Bool Bool -> Bool
(&&) a b :== if a b False
