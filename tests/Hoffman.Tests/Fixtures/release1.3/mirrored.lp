Minimize
 obj: x
Subject To
 e: x + y = 1
 f: - x - y = -1
 c: x <= 3
Bounds
 x free
 y free
End
