Minimize
 obj: x
Subject To
 e1: x + 1700000000 y = 0
 e2: x + 1700000001 y = 0
 e3: x + 1700000002 y = 0
 e4: x + 1700000003 y = 0
 e5: x + 1700000004 y = 0
 e6: x + 1700000005 y = 0
 e7: x + 1700000006 y = 0
 e8: x + 1700000007 y = 0
 e9: x + 1700000008 y = 0
Bounds
 x free
 y free
End
