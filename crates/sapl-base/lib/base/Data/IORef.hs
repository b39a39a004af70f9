-- | Mutable variables in 'IO'.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  ) where

import Sapl.Primitive

-- | A variable. It equals only itself.
newtype IORef a = IORef (Ref a)

instance Eq (IORef a) where
  IORef left == IORef right = sameRef left right

-- | A new variable.
newIORef :: a -> IO (IORef a)
newIORef x = newRef x >>= \variable -> return (IORef variable)

-- | A variable's value.
readIORef :: IORef a -> IO a
readIORef (IORef variable) = readRef variable

-- | Replaces a variable's value.
writeIORef, atomicWriteIORef :: IORef a -> a -> IO ()
writeIORef (IORef variable) x = effect (writeRef variable x)
atomicWriteIORef = writeIORef

-- | Applies a function to a variable's value, lazily.
modifyIORef :: IORef a -> (a -> a) -> IO ()
{-# INLINE modifyIORef #-}
modifyIORef variable f = readIORef variable >>= \x -> writeIORef variable (f x)

-- | Applies a function to a variable's value, and evaluates the result.
modifyIORef' :: IORef a -> (a -> a) -> IO ()
{-# INLINE modifyIORef' #-}
modifyIORef' variable f = readIORef variable >>= \x -> writeIORef variable $! f x

-- | Stores the first component of a function of the value, and gives the second.
atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef variable f = do
  outcome <- fmap f (readIORef variable)
  writeIORef variable (fst outcome)
  case outcome of (_, result) -> return result

-- | 'atomicModifyIORef' that evaluates both components.
atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' variable f = do
  old <- readIORef variable
  case f old of (new, result) -> writeIORef variable new >> (new `seq` result `seq` return result)
