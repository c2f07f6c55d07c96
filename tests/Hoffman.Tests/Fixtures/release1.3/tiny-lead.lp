Minimize
 obj: x
Subject To
 e: 1e-41 x + y = 1
Bounds
 x free
 y free
End
