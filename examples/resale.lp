\ The plant may also buy shelves and sell them on, and nothing limits its sales.
Maximize
 profit: 45 chairs + 80 tables + 30 sold - 25 bought
Subject To
 timber: 5 chairs + 20 tables + 4 shelves <= 400
 labour: 10 chairs + 15 tables + 8 shelves <= 450
 stock: shelves + bought - sold = 0
End
