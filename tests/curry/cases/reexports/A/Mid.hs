module A.Mid (module X, L.f) where
import A.Lib as X hiding (f)
import qualified A.Lib as L
