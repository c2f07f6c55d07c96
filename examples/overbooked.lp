\ The plant has taken more orders than its labour can make.
Maximize
 profit: 45 chairs + 80 tables + 30 shelves
Subject To
 timber: 5 chairs + 20 tables + 4 shelves <= 400
 labour: 10 chairs + 15 tables + 8 shelves <= 450
 sets: chairs - 4 tables = 0
 orders: tables >= 9
Bounds
 shelves <= 20
End
