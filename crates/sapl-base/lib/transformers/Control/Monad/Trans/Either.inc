-- What ExceptT and ErrorT have in common. The including module defines the macros of Wrapper.inc,
-- RUN (the function that unwraps) and ERRORS (a constraint on @e@ and a comma, or nothing).

-- | Lifts @callCC@.
liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (WRAPPER) a b
liftCallCC capture body = CONSTRUCTOR (capture (\jump -> RUN (body (CONSTRUCTOR . jump . Right))))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (Either e a) -> Listen w (WRAPPER) a
liftListen listen m = CONSTRUCTOR (listen (RUN m) >>= \(result, w) -> return (fmap (\a -> (a, w)) result))

-- | Lifts @pass@. A failed action's output is left as it is.
liftPass :: Monad m => Pass w m (Either e a) -> Pass w (WRAPPER) a
liftPass pass m = CONSTRUCTOR (pass (RUN m >>= return . either (\e -> (Left e, id)) (\(a, f) -> (Right a, f))))

instance Functor m => Functor (WRAPPER) where
  fmap f m = CONSTRUCTOR (fmap (fmap f) (RUN m))

instance Foldable m => Foldable (WRAPPER) where
  foldMap f m = foldMap (foldMap f) (RUN m)

instance Traversable m => Traversable (WRAPPER) where
  traverse f m = CONSTRUCTOR <$> traverse (traverse f) (RUN m)

instance Monad m => Applicative (WRAPPER) where
  pure a = CONSTRUCTOR (return (Right a))
  mf <*> ma = andThen mf (\f -> andThen ma (\a -> pure (f a)))
  first *> second = andThen first (\_ -> second)

andThen :: Monad m => WRAPPER a -> (a -> WRAPPER b) -> WRAPPER b
andThen m k = CONSTRUCTOR $ RUN m >>= \result -> case result of
  Left e -> return (Left e)
  Right a -> RUN (k a)

instance (ERRORS Monad m) => Monad (WRAPPER) where
  m >>= k = andThen m k

instance (ERRORS MonadFix m) => MonadFix (WRAPPER) where
  mfix f = CONSTRUCTOR (mfix (RUN . f . either (\_ -> error ("mfix (" ++ NAME ++ "): inner computation returned Left value")) id))

instance MonadTrans (CONSTRUCTOR e) where
  lift m = CONSTRUCTOR (m >>= \a -> return (Right a))

instance (ERRORS MonadIO m) => MonadIO (WRAPPER) where
  liftIO action = lift (liftIO action)
