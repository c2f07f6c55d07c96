Minimize
 obj: x
Subject To
 e: x + y = 1
 nothing: 0 x = 0
 c: x <= 3
Bounds
 x free
 y free
End
