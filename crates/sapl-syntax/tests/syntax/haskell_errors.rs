crate::cases! { "Main.hs", refused: true;
    lexical: [
        "f = \"open\ng = 1", "f = \"C:\\dir\"", "f = \"a\\ b\"", "f = 'ab'", "f = '\\'", "f = \"\\1114112\"",
        "f = “text”", "f = \"text”", "f = 'a’", "f = \u{200b}1", "{- a {- b -}\nf = 1", "f = 1e999999999999999999999",
    ]
    brackets: [
        "f = (1 + 2\ng = 3", "f = 1 + 2)", "f = [(1, 2]", "f (x:xs = 1", "main = do\n  print (g 1\n  print 2", "f = [1, 2,]", "f = R { a = 1",
    ]
    indentation: [
        "main = do\n    a\n    b\n  c d",
        "main = do\n  a\n   x <- b\n  c",
        "main = do\n  a\n    let x = 1\n  c",
        "f = 1\n g = 2",
        "main = do\nx <- a\n  y <- b\n  c",
        "main = do\n   a\n  b\n  c",
        "main = do\n  x <- a\nprint (g x)\n  let y = 1\n  b",
        "main =\n  let x = 1\n  print x",
        "f = x\n  where\n    x = 1\n   y = 2",
        "f x\n| x = 1",
        "f = [1,\n2\n]",
        "f =\n1",
        "main = do\n  let x = 1\n   y = 2\n  z",
        "main = do\n  let f x = case x of\n    A -> 1\n  z",
        "f = case x of\n  A -> 1\n   B -> 2",
        "main = do\n\ta\n    b",
        "  f = 1\ng = 2",
        "main = do\n  let x = 1\n  in x",
    ]
    keywords: [
        "f = if a then b\ng = 1", "main = do\n  if a then b\n  c", "f = if a else c", "f = case x\n  A -> 1", "f = let x = 1\ng = 2",
        "f = a else b", "f data = 1", "let x = 1", "f = (x where x = 1)", "f = 1\nimport A",
    ]
    symbols: [
        "f = case x of A = 1", "f x -> 1", "f : Int -> Int", "f = if x = 1 then a else b", "main = do\n  x = 1\n  y", "main = x <- a",
        "main = do\n  let x <- a\n  b", "f = when a do b", "f = [A..B]", "f = a `g b", "f = g x@y",
    ]
    definitions: [
        "print 1", "f x:xs = 1", "f (n + 1) = n", "f (g x) = 1", "F :: Int", "f 1 = 1\nf 1 2 = 2", "M.f = 1", "f = 1 +\ng = 2", "f ::\nf = 1",
        "data t = A", "data T = a", "data T Int = A", "newtype N = N Int Int", "newtype N = A Int | B Int", "instance a", "infixl 10 +", "import data.List",
    ]
    expressions: [
        "main = do\n  x <- a", "main = do", "f = [1, 2, 3 .. 9]", "f = [a, b | c]", "f = r {}", "f ((,) a) = a",
    ]
    extensions: [
        "{-# LANGUAGE TemplateHaskell, Lambdacase #-}", "f = \\case A -> 1", "f R {..} = 1", "f (g -> x) = 1", "#if 1\n#endif",
        "type family F a", "class C a where\n  type T a", "pattern P :: Int", "foreign import ccall \"sin\" sin :: Double",
        "newtype N = N Int deriving Show via Int",
    ]
    several: ["f = (1\ng = 2\nh = if a then b\ni = 3 +\n\nj x = case x of A = 1"]
}
