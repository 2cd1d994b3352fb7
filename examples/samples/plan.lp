\ How many tables and chairs to make. The second shift costs 400, and adds 500 hours.
Maximize
 profit: 42.5 tables + 15.25 chairs - 400 second_shift
Subject To
 wood: 30 tables + 8 chairs <= 9000
 hours: 3 tables + 1.5 chairs - 500 second_shift <= 700
 sets: chairs - 2 tables >= 0
Generals
 tables chairs
Binaries
 second_shift
End
