{-# LANGUAGE GADTs, RankNTypes #-}
-- Equalities that come from matches in guards, in do blocks and in lambdas.
data Equal a b where
  Refl :: Equal a a

data Type a where
  IntType :: Type Int
  RealType :: Type Double
  ListType :: Type a -> Type [a]
  FunType :: Type a -> Type b -> Type (a -> b)

data Dynamic = forall a. Dynamic (Type a) a

same :: Type a -> Type b -> Maybe (Equal a b)
same IntType IntType = Just Refl
same RealType RealType = Just Refl
same (ListType a) (ListType b) = do
  Refl <- same a b
  return Refl
same (FunType a b) (FunType c d)
  | Just Refl <- same a c, Just Refl <- same b d = Just Refl
same _ _ = Nothing

convert :: Type a -> Type b -> a -> Maybe b
convert a b x = fmap (\Refl -> x) (same a b)

step :: Type a -> a -> a
step IntType 0 = -1
step IntType n = n + 1
step RealType x = x / 2 + 1
step (ListType t) xs = map (step t) xs
step (FunType a b) f = step b . f . step a

render :: Dynamic -> String
render (Dynamic t x) = case t of
  IntType -> show x
  RealType -> show x
  ListType e -> unwords [render (Dynamic e y) | y <- x]
  FunType {} -> "function"

apply :: Dynamic -> Dynamic -> Maybe Dynamic
apply (Dynamic (FunType a r) f) (Dynamic b x) = Dynamic r . f <$> convert b a x
apply _ _ = Nothing

main :: IO ()
main = do
  let t = FunType IntType (ListType RealType)
      f = Dynamic t (step t (\n -> [fromIntegral n, 3]))
  mapM_ (print . fmap render . apply f) [Dynamic IntType 0, Dynamic IntType 4, Dynamic RealType 1, f]
