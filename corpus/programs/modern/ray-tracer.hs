-- Traces rays through a scene of spheres with shadows and reflections, using records of Doubles,
-- and prints a coarse picture and the total brightness.
-- Argument: the width of the image (default 200).
{-# LANGUAGE RecordWildCards #-}
module Main (main) where

import Data.List (foldl', minimumBy)
import Data.Maybe (mapMaybe)
import Data.Ord (comparing)
import System.Environment (getArgs)
import Text.Printf (printf)

data Vector = Vector {x, y, z :: !Double}

instance Num Vector where
  Vector a b c + Vector d e f = Vector (a + d) (b + e) (c + f)
  Vector a b c - Vector d e f = Vector (a - d) (b - e) (c - f)
  Vector a b c * Vector d e f = Vector (a * d) (b * e) (c * f)
  abs (Vector a b c) = Vector (abs a) (abs b) (abs c)
  signum (Vector a b c) = Vector (signum a) (signum b) (signum c)
  fromInteger n = let d = fromInteger n in Vector d d d

scale :: Double -> Vector -> Vector
scale k (Vector a b c) = Vector (k * a) (k * b) (k * c)

dot :: Vector -> Vector -> Double
dot u v = x u * x v + y u * y v + z u * z v

unit :: Vector -> Vector
unit v = scale (recip (sqrt (dot v v))) v

data Ray = Ray {origin :: !Vector, direction :: !Vector}

data Sphere = Sphere {centre :: Vector, radius :: Double, colour :: Vector, shine :: Double}

scene :: [Sphere]
scene =
  Sphere (Vector 0 (-1001) 5) 1000 (Vector 0.6 0.6 0.6) 0.2
    : [ Sphere (Vector (1.3 * i) (0.2 * j - 0.4) (5 + 1.5 * j)) 0.6 (Vector (0.5 + i / 5) 0.4 (j / 2)) (0.3 * j)
        | i <- [-2 .. 2],
          j <- [0, 1, 2]
      ]

intersect :: Ray -> Sphere -> Maybe (Double, Sphere)
intersect Ray {..} sphere@Sphere {..}
  | discriminant < 0 || distance < 1e-6 = Nothing
  | otherwise = Just (distance, sphere)
  where
    offset = centre - origin
    along = dot offset direction
    discriminant = radius ^ 2 - dot offset offset + along ^ 2
    distance = along - sqrt discriminant

trace :: Int -> Ray -> Vector
trace depth ray@Ray {..} = case mapMaybe (intersect ray) scene of
  [] -> scale (0.3 + 0.3 * y direction) 1
  hits ->
    let (distance, Sphere {..}) = minimumBy (comparing fst) hits
        point = origin + scale distance direction
        normal = unit (point - centre)
        lit = null (mapMaybe (intersect (Ray point light)) scene)
        diffuse = scale (0.1 + if lit then max 0 (dot normal light) else 0) colour
        bounce = Ray point (direction - scale (2 * dot direction normal) normal)
     in if depth == 0 || shine == 0 then diffuse else diffuse + scale shine (trace (depth - 1) bounce)
  where
    light = unit (Vector 1 2 (-1))

brightness :: Int -> Int -> Int -> Int -> Double
brightness width height column row = dot (Vector 0.3 0.6 0.1) (trace 4 (Ray 0 (unit (Vector across up 1))))
  where
    across = 1.4 * (fromIntegral column / fromIntegral width - 0.5)
    up = 0.2 - 0.6 * fromIntegral row / fromIntegral height

main :: IO ()
main = do
  args <- getArgs
  let width = case args of [n] -> read n; _ -> 200
      height = width `div` 2
      shade level = " .:-=+*#%@" !! min 9 (floor (level * 10))
  mapM_ putStrLn [[shade (brightness 60 12 column row) | column <- [0 .. 59]] | row <- [0 .. 11]]
  printf "%.3f\n" (foldl' (+) 0 [brightness width height column row | row <- [1 .. height], column <- [1 .. width]])
